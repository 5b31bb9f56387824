/** Degradation: each unit's drift, carried on to a limit, gives a life before the unit has failed. Internal. */
@NullMarked
package flashate.life.drift;

import org.jspecify.annotations.NullMarked;
