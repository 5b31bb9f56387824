/** Carries out the stress intervals and readouts that a study is due. Internal. */
@NullMarked
package flashate.core.run;

import org.jspecify.annotations.NullMarked;
