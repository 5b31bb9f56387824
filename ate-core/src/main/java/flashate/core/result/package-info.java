/** What testing a socket leaves behind. Internal. */
@NullMarked
package flashate.core.result;

import org.jspecify.annotations.NullMarked;
