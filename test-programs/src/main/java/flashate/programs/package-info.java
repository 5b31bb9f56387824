/** The flash test programs, written against the published API alone. */
@NullMarked
package flashate.programs;

import org.jspecify.annotations.NullMarked;
