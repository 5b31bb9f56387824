/** Turns device, board, bench and limits files into a checked test setup. Internal. */
@NullMarked
package flashate.core.setup;

import org.jspecify.annotations.NullMarked;
