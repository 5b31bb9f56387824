package flashate.core.bench;

import flashate.hal.Bench;
import flashate.hal.InstrumentId;
import java.util.List;
import java.util.stream.Stream;

/** An open bench with the name of its file and its stored calibration. */
public record Station(String name, Bench bench, Calibration calibration) {
    /** Everything that a result depends on, the calibration included. */
    public List<InstrumentId> instruments() {
        return Stream.concat(bench.instruments().stream(), calibration.id().stream())
                .toList();
    }
}
