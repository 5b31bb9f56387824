package flashate.core.lifedata;

import flashate.life.data.LifeData;

/** Life data, and whether it came from the simulator. */
public record LifeTable(LifeData data, boolean simulated) {
    static final String SIMULATED = "simulated";
}
