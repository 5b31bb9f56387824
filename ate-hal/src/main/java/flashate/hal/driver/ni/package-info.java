/** NI PXIe-6570 and 6571 digital pattern instruments, through the NI-Digital C API. Internal. */
@NullMarked
package flashate.hal.driver.ni;

import org.jspecify.annotations.NullMarked;
