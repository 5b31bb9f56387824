package flashate.core.study;

import java.util.List;
import java.util.Locale;

/** One board of units at one stress condition. {@code readoutHours} are cumulative and leave out time zero. */
public record LotPlan(String name, int units, double celsius, double volts, List<Double> readoutHours) {
    public LotPlan {
        readoutHours = List.copyOf(readoutHours);
    }

    public StressLevel level() {
        return new StressLevel(celsius, volts);
    }

    /** Units are loaded in order, so unit 7 starts in socket 7. */
    public String serial(int unit) {
        return String.format(Locale.ROOT, "%s-%03d", name, unit);
    }
}
