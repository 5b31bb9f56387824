/** A bench in use, and what a bench check has stored about its paths. Internal. */
@NullMarked
package flashate.core.bench;

import org.jspecify.annotations.NullMarked;
