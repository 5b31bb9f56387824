/** The {@code ate} command: the one place that wires the modules together. Internal. */
@NullMarked
package flashate.app;

import org.jspecify.annotations.NullMarked;
