/** Drivers for real instruments, and the bench that a bench file makes of them. None has met physical hardware. Internal. */
@NullMarked
package flashate.hal.driver;

import org.jspecify.annotations.NullMarked;
