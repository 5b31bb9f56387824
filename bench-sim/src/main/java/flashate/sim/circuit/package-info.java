/** A small DC circuit solver, which works out what a source would read on a part's pins. Internal. */
@NullMarked
package flashate.sim.circuit;

import org.jspecify.annotations.NullMarked;
