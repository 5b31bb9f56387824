package flashate.sim;

import flashate.hal.BenchFault;
import java.util.Collections;
import java.util.List;

/** The current ranges of a per-pin PMU such as the NI PXIe-6570's. The driver keeps its own list, to be tested against this. */
public final class PmuRanges {
    private static final List<Double> AMPS = List.of(2e-6, 32e-6, 128e-6, 2e-3, 32e-3);

    private PmuRanges() {}

    /** The smallest range that covers the current. */
    public static double covering(double amps) {
        return AMPS.stream()
                .filter(range -> range >= amps * (1 - 1e-9))
                .findFirst()
                .orElseThrow(() -> new BenchFault("the PMU has no range for " + amps + " A"));
    }

    static double widest() {
        return Collections.max(AMPS);
    }
}
