/** A life analysis from its data to its result, in text and JSON. Internal. */
@NullMarked
package flashate.app.life;

import org.jspecify.annotations.NullMarked;
