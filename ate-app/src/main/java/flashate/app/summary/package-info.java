/** Results as the terminal shows them, in text and in JSON. Internal. */
@NullMarked
package flashate.app.summary;

import org.jspecify.annotations.NullMarked;
