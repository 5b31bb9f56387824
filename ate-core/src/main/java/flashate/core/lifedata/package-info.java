/** Life data files, in and out. Internal. */
@NullMarked
package flashate.core.lifedata;

import org.jspecify.annotations.NullMarked;
