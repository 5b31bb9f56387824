/** Byte streams to instruments: TCP, serial and VISA. Internal. */
@NullMarked
package flashate.hal.link;

import org.jspecify.annotations.NullMarked;
