package flashate.hal.spec;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A parallel NOR flash part at one speed grade.
 *
 * @param sectorWords the size of each sector, from address 0 up
 */
public record Device(
        String name,
        String packageName,
        Pinout pinout,
        List<Integer> sectorWords,
        CommandSet commands,
        StressLimits stressLimits,
        Map<String, Figure> figures) {

    /** The harshest burn-in that a plan may ask for. */
    public record StressLimits(double celsius, double volts) {}

    public Device {
        sectorWords = List.copyOf(sectorWords);
        figures = Collections.unmodifiableMap(new LinkedHashMap<>(figures));
    }

    public int words() {
        return sectorWords.stream().mapToInt(Integer::intValue).sum();
    }

    public int dataBits() {
        return pinout.data().size();
    }

    /** In volts, amperes or seconds. */
    public double figure(StandardFigure figure) {
        return Objects.requireNonNull(figures.get(figure.key()), figure.key())
                .amount()
                .value();
    }
}
