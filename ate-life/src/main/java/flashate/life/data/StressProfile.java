package flashate.life.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Stress that changes with time: steps and ramps from 0 h, run once or over and over. */
public record StressProfile(List<Segment> segments, boolean repeats) {
    /** Exact for a ramp under any power law up to the 47th. */
    private static final GaussIntegrator RAMP_RULE = new GaussIntegratorFactory().legendre(24, 0, 1);

    /** The stress moves evenly from one condition to the other, until {@code endHours}. */
    public record Segment(double endHours, Condition from, Condition to) {
        Condition at(double share) {
            Condition condition = from;
            for (Stressor stressor : Stressor.values()) {
                condition = condition.with(
                        stressor, from.level(stressor) + share * (to.level(stressor) - from.level(stressor)));
            }
            return condition;
        }
    }

    /** Hours spent at one condition. */
    public record Dose(double hours, Condition condition) {}

    public StressProfile {
        segments = List.copyOf(segments);
    }

    public double lengthHours() {
        return segments.get(segments.size() - 1).endHours();
    }

    private double wholeCycles(double hours) {
        return repeats ? Math.max(0, Math.ceil(hours / lengthHours()) - 1) : 0;
    }

    /** The stress up to then. A profile that has ended stays at its last level. */
    public List<Dose> until(double hours) {
        double cycles = wholeCycles(hours);
        List<Dose> doses = new ArrayList<>();
        if (cycles > 0) {
            until(lengthHours()).forEach(dose -> doses.add(new Dose(cycles * dose.hours(), dose.condition())));
        }
        double left = hours - cycles * lengthHours();
        double start = 0;
        for (Segment segment : segments) {
            double spent = Math.min(left, segment.endHours()) - start;
            if (spent > 0 && segment.from().equals(segment.to())) {
                doses.add(new Dose(spent, segment.from()));
            } else if (spent > 0) {
                for (int i = 0; i < RAMP_RULE.getNumberOfPoints(); i++) {
                    doses.add(new Dose(
                            spent * RAMP_RULE.getWeight(i),
                            segment.at(RAMP_RULE.getPoint(i) * spent / (segment.endHours() - start))));
                }
            }
            start = segment.endHours();
        }
        if (left > start) {
            doses.add(new Dose(left - start, segments.get(segments.size() - 1).to()));
        }
        return doses;
    }

    /** The stress at that moment; a step takes effect just after its start. */
    public Condition at(double hours) {
        double left = hours - wholeCycles(hours) * lengthHours();
        double start = 0;
        for (Segment segment : segments) {
            if (left <= segment.endHours()) {
                return segment.at((left - start) / (segment.endHours() - start));
            }
            start = segment.endHours();
        }
        return segments.get(segments.size() - 1).to();
    }

    public StressProfile map(UnaryOperator<Condition> change) {
        return new StressProfile(
                segments.stream()
                        .map(segment -> new Segment(
                                segment.endHours(), change.apply(segment.from()), change.apply(segment.to())))
                        .toList(),
                repeats);
    }
}
