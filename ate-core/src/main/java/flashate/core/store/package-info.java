/** The lab's database. Internal. */
@NullMarked
package flashate.core.store;

import org.jspecify.annotations.NullMarked;
