package flashate.core.executive;

import flashate.core.result.Measurement;
import flashate.core.result.Verdict;
import flashate.core.setup.Limit;
import flashate.core.setup.Modes;
import flashate.hal.input.Numbers;
import flashate.hal.spec.Dimension;
import flashate.hal.spec.Pinout;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One site's measurements during an attempt, and the verdict that they add up to. */
final class SiteLog {
    /** Tests so named hold the access-time search, whose slowest result is the unit's access time. */
    private static final String ACCESS_SEARCH = "access.";

    private final List<Measurement> measurements = new ArrayList<>();
    private final Set<String> recordedTests = new HashSet<>();

    void add(Measurement measurement) {
        measurements.add(measurement);
        recordedTests.add(measurement.limit().test());
    }

    boolean has(String test) {
        return recordedTests.contains(test);
    }

    List<Measurement> measurements() {
        return List.copyOf(measurements);
    }

    Stream<Measurement> failures() {
        return measurements.stream().filter(measurement -> !measurement.passed());
    }

    boolean failedContinuity() {
        return failures()
                .map(failure -> failure.limit().mode())
                .anyMatch(mode -> mode.equals(Modes.OPEN) || mode.equals(Modes.SHORT));
    }

    OptionalDouble accessNs() {
        return measurements.stream()
                .filter(found -> found.limit().test().startsWith(ACCESS_SEARCH)
                        && found.limit().dimension() == Dimension.SECONDS)
                .mapToDouble(found ->
                        Numbers.rounded(found.sample().value() * 1e9, 9).doubleValue())
                .max();
    }

    /**
     * @param due every test of this readout's flow, whether or not it ran
     * @param booked whether a unit should be in the socket
     */
    Verdict verdict(List<Limit> due, Pinout pinout, boolean booked) {
        if (measurements.isEmpty()) {
            return new Verdict.Errored("no test ran on this socket");
        }
        List<Measurement> failures = failures().toList();
        List<String> modes = failures.stream()
                .map(failure -> failure.limit().mode())
                .distinct()
                .toList();
        Set<String> cleared = due.stream().map(Limit::mode).collect(Collectors.toCollection(TreeSet::new));
        due.stream().filter(limit -> !has(limit.test())).forEach(limit -> cleared.remove(limit.mode()));
        modes.forEach(cleared::remove);
        if (failures.isEmpty()) {
            return new Verdict.Passed(cleared);
        }
        Set<String> failing = failures.stream().map(Measurement::pin).collect(Collectors.toSet());
        List<String> pins =
                pinout.connected().stream().filter(failing::contains).toList();
        if (modes.equals(List.of(Modes.OPEN)) && pins.containsAll(pinout.signals())) {
            boolean supplyAnswers = measurements.stream()
                    .anyMatch(found -> found.passed() && found.limit().mode().equals(Modes.OPEN));
            if (supplyAnswers) {
                // Every signal's diode returns through VSS, so that is the one pin they have in common.
                pins = List.of(Pinout.VSS);
            } else if (!booked) {
                return new Verdict.Empty();
            }
        }
        Limit first = failures.get(0).limit();
        return new Verdict.Failed(modes, new Verdict.Bins(first.hardBin(), first.softBin()), pins, cleared);
    }
}
