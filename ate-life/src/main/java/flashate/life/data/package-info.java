/** Censored life data and the conditions it was gathered under. Internal. */
@NullMarked
package flashate.life.data;

import org.jspecify.annotations.NullMarked;
