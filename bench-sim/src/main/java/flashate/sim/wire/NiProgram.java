package flashate.sim.wire;

import flashate.hal.BusLevels;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a session has set up for its patterns. Times are in nanoseconds. */
final class NiProgram {
    /** A pin's low pulse in one time set; both are 0 for a pin that does not return high. */
    record Pulse(double fallNs, double riseNs) {}

    static final class TimeSet {
        final Map<String, Pulse> pulses = new HashMap<>();
        final Map<Integer, Double> strobeNsBySite = new HashMap<>();
        double periodNs = 1000;

        Pulse pulse(String signal) {
            return pulses.getOrDefault(signal, new Pulse(0, 0));
        }
    }

    /** The first signal of a waveform is its top bit. */
    static final class Waveform {
        final List<String> signals;
        int[] samples = {};

        Waveform(List<String> signals) {
            this.signals = signals;
        }
    }

    final Map<String, TimeSet> timeSets = new HashMap<>();
    final Map<String, Waveform> waveforms = new HashMap<>();
    final Map<String, NiPattern> patterns = new HashMap<>();
    final Map<String, Integer> registers = new HashMap<>();
    BusLevels levels = new BusLevels(0, 3.3, 1.6, 1.7);

    static <T> T named(Map<String, T> things, String name) {
        return Optional.ofNullable(things.get(name)).orElseThrow(() -> new NiCall.Failure("Nothing is named " + name));
    }

    static <T> void create(Map<String, T> things, String name, T thing) {
        if (things.putIfAbsent(name, thing) != null) {
            throw new NiCall.Failure(name + " already exists, and cannot be reconfigured");
        }
    }
}
