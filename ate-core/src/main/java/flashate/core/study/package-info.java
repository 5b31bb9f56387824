/** Studies: plans, each lot's history, and the life data that it adds up to. Internal. */
@NullMarked
package flashate.core.study;

import org.jspecify.annotations.NullMarked;
