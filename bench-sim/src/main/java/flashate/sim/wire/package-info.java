/** Simulated instruments that speak their real protocols over TCP or a serial device. Internal. */
@NullMarked
package flashate.sim.wire;

import org.jspecify.annotations.NullMarked;
