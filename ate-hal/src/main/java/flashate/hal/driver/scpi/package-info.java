/** SCPI instruments: the Keithley 2400, the Keysight 34980A and the Rigol DP832. Internal. */
@NullMarked
package flashate.hal.driver.scpi;

import org.jspecify.annotations.NullMarked;
