/** The simulated flash part: its pins, its command state machine and its ageing. Internal. */
@NullMarked
package flashate.sim.part;

import org.jspecify.annotations.NullMarked;
