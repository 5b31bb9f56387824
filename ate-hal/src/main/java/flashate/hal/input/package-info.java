/** Settings that remember where they were typed, and the one error for bad input. Internal. */
@NullMarked
package flashate.hal.input;

import org.jspecify.annotations.NullMarked;
