/** What a bench is told about the part and the board it will test. Internal. */
@NullMarked
package flashate.hal.spec;

import org.jspecify.annotations.NullMarked;
