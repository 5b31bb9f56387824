/** The one way to plot: SVG that reads in print and without colour vision. Internal. */
@NullMarked
package flashate.app.plot;

import org.jspecify.annotations.NullMarked;
