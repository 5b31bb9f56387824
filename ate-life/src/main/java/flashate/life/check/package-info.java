/** What a reader should know before trusting a fit. Internal. */
@NullMarked
package flashate.life.check;

import org.jspecify.annotations.NullMarked;
