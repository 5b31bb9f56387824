/** flashrom's serprog programmer protocol, as a pin driver without timing. Internal. */
@NullMarked
package flashate.hal.driver.serprog;

import org.jspecify.annotations.NullMarked;
