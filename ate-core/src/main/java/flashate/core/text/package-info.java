/** Reading what users type and save: text, YAML and tables. Internal. */
@NullMarked
package flashate.core.text;

import org.jspecify.annotations.NullMarked;
