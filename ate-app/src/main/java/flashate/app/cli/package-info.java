/** The commands. Each reads and checks its input, calls the modules below it, and prints. Internal. */
@NullMarked
package flashate.app.cli;

import org.jspecify.annotations.NullMarked;
