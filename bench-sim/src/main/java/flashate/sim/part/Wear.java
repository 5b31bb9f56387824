package flashate.sim.part;

import flashate.hal.spec.Pinout;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A part's hidden lives, and how much of each its stress has used up (Nelson's cumulative exposure). */
public final class Wear {
    private final long seed;
    private final Map<WearMode, AgeingLaw> laws;
    /** Hours on stress over eta at that stress, summed. */
    private final Map<WearMode, Double> exposure = new EnumMap<>(WearMode.class);

    Wear(long seed, Map<WearMode, AgeingLaw> laws) {
        this.seed = seed;
        this.laws = laws;
    }

    /** The exposure that these hours would add under each law. */
    public static Map<WearMode, Double> exposureOf(
            Map<WearMode, AgeingLaw> laws, double hours, double kelvin, double volts) {
        Map<WearMode, Double> added = new EnumMap<>(WearMode.class);
        laws.forEach((mode, law) -> added.put(mode, hours / law.scaleHours(kelvin, volts)));
        return added;
    }

    public void add(Map<WearMode, Double> added) {
        added.forEach((mode, amount) -> exposure.merge(mode, amount, Double::sum));
    }

    public Map<WearMode, Double> exposure() {
        return new EnumMap<>(exposure);
    }

    /** The share of this mode's life used up; the part fails at 1. */
    double used(WearMode mode) {
        AgeingLaw law = laws.get(mode);
        if (law == null) {
            return 0;
        }
        double draw = Seeds.stream(seed, "life " + mode).nextDouble();
        return exposure.getOrDefault(mode, 0.0) / StrictMath.pow(-StrictMath.log1p(-draw), 1 / law.shape());
    }

    /** The faults that have appeared so far. SPEED is a drift instead. */
    List<Fault> faults(Pinout pinout) {
        List<Fault> faults = new ArrayList<>();
        for (WearMode mode : laws.keySet()) {
            if (mode != WearMode.SPEED && used(mode) >= 1) {
                faults.add(fault(mode, pinout.signals()));
            }
        }
        return faults;
    }

    /** Each mode takes a pin of its own, so that an open cannot hide a short. */
    private Fault fault(WearMode mode, List<String> signals) {
        String pin = signals.get((Seeds.stream(seed, "weak pin").nextInt(signals.size())
                        + List.of(WearMode.values()).indexOf(mode))
                % signals.size());
        SplittableRandom random = Seeds.stream(seed, "fault " + mode);
        double decade = StrictMath.pow(10, random.nextDouble());
        return switch (mode) {
            case OPEN -> new Fault.Open(pin);
            case SHORT -> new Fault.Bridge(pin, Pinout.VSS, 5 * decade);
            case INLEAK -> new Fault.Bridge(pin, Pinout.VSS, 1e5 * decade);
            default -> new Fault.Standby(1.5e-3 * decade);
        };
    }
}
