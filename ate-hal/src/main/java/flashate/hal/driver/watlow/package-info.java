/** Watlow oven controllers over Modbus. Registers count from 0, as on the wire. Internal. */
@NullMarked
package flashate.hal.driver.watlow;

import org.jspecify.annotations.NullMarked;
