package flashate.life.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The rows of one analysis. */
public record LifeData(List<LifeRow> rows) {
    /** Where a unit that failed by another mode between two readouts stops counting. */
    public enum OthersAt {
        START,
        END
    }

    public LifeData {
        rows = List.copyOf(rows);
    }

    public long units() {
        return rows.stream().mapToLong(LifeRow::count).sum();
    }

    public long failures() {
        return rows.stream()
                .filter(row -> row.lifetime().failed())
                .mapToLong(LifeRow::count)
                .sum();
    }

    /** The modes named, in the order met. */
    public Set<String> modes() {
        Set<String> modes = new LinkedHashSet<>();
        rows.forEach(row -> modes.addAll(row.modes()));
        return modes;
    }

    public boolean gives(Stressor stressor) {
        return !rows.isEmpty() && rows.stream().allMatch(row -> row.condition().has(stressor));
    }

    public boolean varies(Stressor stressor) {
        return gives(stressor) && lowest(stressor) < highest(stressor);
    }

    public double lowest(Stressor stressor) {
        return rows.stream()
                .mapToDouble(row -> row.condition().level(stressor))
                .min()
                .orElse(Double.NaN);
    }

    public double highest(Stressor stressor) {
        return rows.stream()
                .mapToDouble(row -> row.condition().level(stressor))
                .max()
                .orElse(Double.NaN);
    }

    /** The rows split by a key, such as their condition, in the order met. */
    public <K> Map<K, LifeData> groupBy(Function<LifeRow, K> key) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        key, LinkedHashMap::new, Collectors.collectingAndThen(Collectors.toList(), LifeData::new)));
    }

    /** The same units with equal rows joined. */
    public LifeData merged() {
        Map<LifeRow, Integer> counts = new LinkedHashMap<>();
        rows.forEach(row -> counts.merge(row.withCount(1), row.count(), Math::addExact));
        return new LifeData(counts.entrySet().stream()
                .map(entry -> entry.getKey().withCount(entry.getValue()))
                .toList());
    }

    /** Keeps failures by these modes and suspends the others. A unit suspended at 0 h tells nothing and drops out. */
    public LifeData forModes(Set<String> modes, OthersAt othersAt) {
        List<LifeRow> kept = new ArrayList<>();
        for (LifeRow row : rows) {
            Lifetime lifetime = row.lifetime();
            if (!lifetime.failed() || !Collections.disjoint(row.modes(), modes)) {
                kept.add(row);
                continue;
            }
            double hours = othersAt == OthersAt.START ? lifetime.lastGoodHours() : lifetime.endHours();
            if (hours > 0) {
                kept.add(new LifeRow(row.count(), new Lifetime.Survived(hours), row.condition(), List.of(), row.lot()));
            }
        }
        return new LifeData(kept);
    }
}
