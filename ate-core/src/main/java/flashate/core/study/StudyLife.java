package flashate.core.study;

import flashate.core.result.Verdict;
import flashate.life.data.LifeData;
import flashate.life.data.LifeRow;
import flashate.life.data.Lifetime;
import flashate.life.data.StressProfile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Turns unit histories into censored life data. */
public final class StudyLife {
    private StudyLife() {}

    /** Counts failures by these modes, or every failure if none is named. */
    public static LifeData of(List<Lot> lots, Set<String> modes) {
        List<LifeRow> rows = new ArrayList<>();
        Map<String, StressProfile> profiles = new HashMap<>();
        for (Lot lot : lots) {
            lot.profile().ifPresent(profile -> profiles.put(lot.name(), profile));
            lot.units().stream()
                    .flatMap(unit -> row(lot, unit, modes).stream())
                    .sorted(Comparator.comparingDouble(
                                    (LifeRow row) -> row.lifetime().endHours())
                            .thenComparing(row -> !row.lifetime().failed())
                            .thenComparing(row -> row.modes().toString()))
                    .forEach(rows::add);
        }
        return new LifeData(rows, profiles).merged();
    }

    /**
     * A unit is known good for these modes up to the last readout where their tests ran and passed. It fails between
     * that readout and the one that finds such a mode; otherwise it is suspended there.
     */
    private static Optional<LifeRow> row(Lot lot, Unit unit, Set<String> modes) {
        double goodHours = 0;
        for (Readout readout : lot.readouts()) {
            Optional<Verdict> settled = readout.settled(unit);
            if (settled.isEmpty() || readout.number() == 0) {
                continue;
            }
            Verdict verdict = settled.get();
            if (verdict.modes().stream().anyMatch(mode -> modes.isEmpty() || modes.contains(mode))) {
                return Optional.of(new LifeRow(
                        1,
                        new Lifetime.FailedBetween(goodHours, readout.hours()),
                        lot.condition(),
                        verdict.modes(),
                        lot.name()));
            }
            if (verdict.cleared().containsAll(modes)) {
                goodHours = readout.hours();
            }
        }
        return goodHours > 0
                ? Optional.of(new LifeRow(1, new Lifetime.Survived(goodHours), lot.condition(), List.of(), lot.name()))
                : Optional.empty();
    }
}
