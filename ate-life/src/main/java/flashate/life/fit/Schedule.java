package flashate.life.fit;

import flashate.life.data.Condition;
import flashate.life.data.LifeData;
import flashate.life.data.LifeRow;
import flashate.life.data.Lifetime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * How a test watched its units: what would have been seen of each, whenever it had failed. Life data show only part of
 * that, so a failed unit is given the end of a later survivor of its lot (Davison and Hinkley, 1997, section 3.5).
 */
public final class Schedule {
    /**
     * Units watched alike, until the last of {@code readouts}.
     *
     * @param exact whether a failure's own time is seen, and not just the readout after it
     */
    public record Cohort(LifeRow like, int count, List<Double> readouts, boolean exact) {
        public double endHours() {
            return readouts.get(readouts.size() - 1);
        }
    }

    /** A lot, or a cell where the data name no lots. */
    public record Group(String name, LifeData data, List<Cohort> cohorts) {}

    private record Key(String lot, Condition condition) {}

    private final List<Group> groups = new ArrayList<>();

    /** {@code readoutsByLot} adds readouts at which nothing happened, which the rows cannot show. */
    public Schedule(LifeData data, Map<String, List<Double>> readoutsByLot) {
        boolean readoutData = data.hasIntervals();
        Map<Key, LifeData> split = data.groupBy(row -> new Key(row.lot(), row.condition()));
        Map<String, Long> cellsByLot =
                split.keySet().stream().collect(Collectors.groupingBy(Key::lot, Collectors.counting()));
        split.forEach((key, group) -> {
            String name = key.lot().isEmpty()
                    ? key.condition().describe()
                    : cellsByLot.getOrDefault(key.lot(), 1L) == 1
                            ? key.lot()
                            : key.lot() + " at " + key.condition().describe();
            groups.add(new Group(
                    name,
                    group,
                    cohorts(
                            group,
                            readoutsByLot.getOrDefault(key.lot(), List.of()),
                            !key.lot().isEmpty(),
                            group.hasExactTimes() || !readoutData)));
        });
    }

    public List<Group> groups() {
        return Collections.unmodifiableList(groups);
    }

    private static List<Cohort> cohorts(LifeData group, List<Double> knownReadouts, boolean oneLot, boolean exact) {
        TreeMap<Double, Integer> survivors = new TreeMap<>();
        TreeSet<Double> times = new TreeSet<>(knownReadouts);
        for (LifeRow row : group.rows()) {
            Lifetime life = row.lifetime();
            times.addAll(List.of(life.lastGoodHours(), life.endHours()));
            if (!life.failed()) {
                survivors.merge(life.endHours(), row.count(), Integer::sum);
            }
        }
        times.remove(0.0);
        // An interval that spans another's readout shows that the units were not all read together.
        boolean readTogether = oneLot
                || group.rows().stream()
                        .allMatch(row -> times.subSet(
                                        row.lifetime().lastGoodHours(),
                                        false,
                                        row.lifetime().endHours(),
                                        row.lifetime().lastGoodHours()
                                                == row.lifetime().endHours())
                                .isEmpty());
        TreeMap<Double, Integer> ends = new TreeMap<>(survivors);
        SplittableRandom random = new SplittableRandom(0);
        for (LifeRow row : group.rows()) {
            double failedBy = row.lifetime().endHours();
            if (!row.lifetime().failed()) {
                continue;
            }
            if (!readTogether || (!oneLot && survivors.containsKey(failedBy))) {
                ends.merge(failedBy, row.count(), Integer::sum);
            } else {
                share(
                        row.count(),
                        survivors.tailMap(failedBy, true),
                        exact && survivors.isEmpty() ? Double.POSITIVE_INFINITY : times.last(),
                        ends,
                        random);
            }
        }
        return ends.entrySet().stream()
                .map(end -> new Cohort(
                        group.rows().get(0),
                        end.getValue(),
                        exact || !readTogether ? List.of(end.getKey()) : List.copyOf(times.headSet(end.getKey(), true)),
                        exact))
                .toList();
    }

    /** Shares units among the later survivors' ends in proportion, by systematic sampling. */
    private static void share(
            int units,
            SortedMap<Double, Integer> later,
            double otherwise,
            Map<Double, Integer> ends,
            SplittableRandom random) {
        double total = later.values().stream().mapToDouble(Integer::doubleValue).sum();
        double reached = random.nextDouble();
        int left = units;
        for (Map.Entry<Double, Integer> end : later.entrySet()) {
            double next = reached + units * (end.getValue() / total);
            int count = Math.min(left, (int) next - (int) reached);
            if (count > 0) {
                ends.merge(end.getKey(), count, Integer::sum);
            }
            left -= count;
            reached = next;
        }
        if (left > 0) {
            ends.merge(later.isEmpty() ? otherwise : later.lastKey(), left, Integer::sum);
        }
    }

    /** The data that this test would give if the fit were the truth. */
    public LifeData simulate(LifeFit truth, SplittableRandom random) {
        List<LifeRow> rows = new ArrayList<>();
        groups.forEach(group -> group.cohorts().forEach(cohort -> simulate(cohort, truth, random, rows)));
        return truth.data().withRows(rows);
    }

    /** Draws the lives in rising order, so the work grows with the failures and not with the units. */
    private static void simulate(Cohort cohort, LifeFit truth, SplittableRandom random, List<LifeRow> rows) {
        LifeRow like = cohort.like();
        BiConsumer<Integer, Lifetime> add =
                (count, life) -> rows.add(new LifeRow(count, life, like.condition(), List.of(), like.lot()));
        int left = cohort.count();
        double hazard = -Math.log1p(-random.nextDouble()) / left;
        double previous = 0;
        for (double readout : cohort.readouts()) {
            double reached = -Math.log1p(-truth.failedBy(like, readout));
            int before = left;
            for (; left > 0 && hazard < reached; hazard -= Math.log1p(-random.nextDouble()) / Math.max(1, --left)) {
                if (cohort.exact()) {
                    add.accept(
                            1,
                            new Lifetime.FailedAt(Math.max(
                                    Double.MIN_NORMAL, Math.min(1e300, truth.hoursUntil(like, -Math.expm1(-hazard))))));
                }
            }
            if (left < before && !cohort.exact()) {
                add.accept(before - left, new Lifetime.FailedBetween(previous, readout));
            }
            previous = readout;
        }
        if (left > 0) {
            add.accept(left, new Lifetime.Survived(Math.min(1e300, previous)));
        }
    }
}
