/** Runs a program on a board: sites, power, judging, binning and retest. Internal. */
@NullMarked
package flashate.core.executive;

import org.jspecify.annotations.NullMarked;
