/** Estimates that assume no distribution, for plots and checks. Internal. */
@NullMarked
package flashate.life.empirical;

import org.jspecify.annotations.NullMarked;
