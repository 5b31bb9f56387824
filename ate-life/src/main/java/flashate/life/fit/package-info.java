/** Maximum-likelihood fits and their bounds. Internal. */
@NullMarked
package flashate.life.fit;

import org.jspecify.annotations.NullMarked;
