package flashate.core.lifedata;

import flashate.life.data.LifeData;
import java.util.List;

/** Life data, whether it came from the simulator, and each row's supply current if the file gives one. */
public record LifeTable(LifeData data, boolean simulated, List<Double> amps) {
    static final String SIMULATED = "simulated";

    public LifeTable(LifeData data, boolean simulated) {
        this(data, simulated, List.of());
    }
}
