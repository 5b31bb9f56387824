/** The API for test programs, starting at {@link flashate.api.TestProgram}. This is the only published package. */
@NullMarked
package flashate.api;

import org.jspecify.annotations.NullMarked;
