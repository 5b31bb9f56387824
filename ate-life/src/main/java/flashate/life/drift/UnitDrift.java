package flashate.life.drift;

import flashate.life.data.Condition;
import java.util.List;

/** One unit's value at time zero and at each later readout. */
public record UnitDrift(String unit, String lot, Condition condition, double start, List<Observation> later) {
    /** A value after these hours. */
    public record Observation(double hours, double value) {}

    public double lastHours() {
        return later.stream().mapToDouble(Observation::hours).max().orElse(0);
    }
}
