package flashate.core.study;

import flashate.core.result.Verdict;
import flashate.hal.input.Numbers;
import flashate.life.data.Condition;
import flashate.life.data.StressProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A lot's whole history.
 *
 * @param checkpoint how many times work on it has been recorded
 */
public record Lot(
        long id,
        LotPlan plan,
        long checkpoint,
        List<Unit> units,
        List<StressInterval> stresses,
        List<Readout> readouts) {
    public String name() {
        return plan.name();
    }

    public double stressedHours() {
        return Numbers.rounded(
                        stresses.stream().mapToDouble(StressInterval::hours).sum(), 12)
                .doubleValue();
    }

    /** The level of its latest stress, or before any the plan's. It carries on until it is changed. */
    public StressLevel level() {
        return stresses.isEmpty()
                ? plan.level()
                : stresses.get(stresses.size() - 1).level();
    }

    public Condition condition() {
        return level().condition();
    }

    /** Its stress so far, interval by interval. */
    public List<StressProfile.Segment> steps() {
        List<StressProfile.Segment> steps = new ArrayList<>();
        double hours = 0;
        for (StressInterval stress : stresses) {
            hours += stress.hours();
            if (stress.hours() > 0) {
                steps.add(new StressProfile.Segment(
                        Numbers.rounded(hours, 12).doubleValue(),
                        stress.level().condition(),
                        stress.level().condition()));
            }
        }
        return steps;
    }

    /** Present if its stress has changed. */
    public Optional<StressProfile> profile() {
        return stresses.stream().map(StressInterval::level).distinct().count() > 1
                ? Optional.of(new StressProfile(steps(), false))
                : Optional.empty();
    }

    public String describeStress() {
        return stresses.isEmpty()
                ? condition().describe()
                : stresses.stream()
                        .map(stress -> stress.level().condition().describe())
                        .distinct()
                        .collect(Collectors.joining(", then "));
    }

    /** The readout at which a unit failed, if it has. */
    public Optional<Readout> failedAt(Unit unit) {
        return readouts.stream()
                .filter(readout -> readout.settled(unit)
                        .filter(Verdict.Failed.class::isInstance)
                        .isPresent())
                .findFirst();
    }

    /** Failed units leave the board when their readout is finished. */
    public List<Unit> onBoard() {
        return units.stream()
                .filter(unit -> failedAt(unit).filter(Readout::finished).isEmpty())
                .toList();
    }

    /** Units that failed at time zero. They are no part of the life data. */
    public long rejects() {
        return units.stream()
                .filter(unit ->
                        failedAt(unit).filter(readout -> readout.number() == 0).isPresent())
                .count();
    }

    public long failures() {
        return units.stream().filter(unit -> failedAt(unit).isPresent()).count() - rejects();
    }

    public Due due() {
        int next = (int) readouts.stream().filter(Readout::finished).count();
        if (next > plan.readoutHours().size() || onBoard().isEmpty()) {
            return new Due.Nothing();
        }
        Optional<StressInterval> interval =
                stresses.stream().filter(stress -> stress.number() == next).findFirst();
        if (next == 0 || interval.filter(StressInterval::finished).isPresent()) {
            return new Due.ReadoutAt(next, stressedHours());
        }
        double until = plan.readoutHours().get(next - 1);
        double from = next == 1 ? 0 : plan.readoutHours().get(next - 2);
        return new Due.Stress(
                next, until - from, interval.map(StressInterval::hours).orElse(0.0), until);
    }
}
