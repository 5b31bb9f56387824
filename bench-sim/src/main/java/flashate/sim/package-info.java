/** The simulated bench: instruments, oven and operator around simulated parts, on a virtual clock. Internal. */
@NullMarked
package flashate.sim;

import org.jspecify.annotations.NullMarked;
