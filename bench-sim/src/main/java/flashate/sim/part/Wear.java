package flashate.sim.part;

import flashate.hal.spec.Pinout;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A part's hidden lives, and how much of each its stress has used up (Nelson's cumulative exposure). */
public final class Wear {
    private static final List<WearMode> MODES = List.of(WearMode.values());

    private final long seed;
    private final Map<WearMode, Double> shapes;
    /** Hours on stress over eta at that stress, summed, for each of {@link #MODES}. */
    private final double[] exposure = new double[MODES.size()];

    Wear(long seed, Map<WearMode, Double> shapes) {
        this.seed = seed;
        this.shapes = shapes;
    }

    /** Ages parts that share these laws. */
    public static void age(
            Collection<SimulatedPart> parts, Map<WearMode, AgeingLaw> laws, double hours, double kelvin, double volts) {
        laws.forEach((mode, law) -> {
            int index = MODES.indexOf(mode);
            double added = hours / law.scaleHours(kelvin, volts);
            for (SimulatedPart part : parts) {
                part.wear().exposure[index] += added;
            }
        });
    }

    public void restore(Map<WearMode, Double> saved) {
        saved.forEach((mode, amount) -> exposure[MODES.indexOf(mode)] = amount);
    }

    public Map<WearMode, Double> exposure() {
        Map<WearMode, Double> byMode = new EnumMap<>(WearMode.class);
        MODES.forEach(mode -> byMode.put(mode, exposure[MODES.indexOf(mode)]));
        return byMode;
    }

    /** The share of this mode's life used up; the part fails at 1. */
    double used(WearMode mode) {
        Double shape = shapes.get(mode);
        if (shape == null) {
            return 0;
        }
        double draw = Seeds.stream(seed, "life " + mode).nextDouble();
        return exposure[MODES.indexOf(mode)] / StrictMath.pow(-StrictMath.log1p(-draw), 1 / shape);
    }

    /** The faults that have appeared so far. SPEED is a drift instead. */
    List<Fault> faults(Pinout pinout) {
        List<Fault> faults = new ArrayList<>();
        for (WearMode mode : shapes.keySet()) {
            if (mode != WearMode.SPEED && used(mode) >= 1) {
                faults.add(fault(mode, pinout.signals()));
            }
        }
        return faults;
    }

    /** Each mode takes a pin of its own, so that an open cannot hide a short. */
    private Fault fault(WearMode mode, List<String> signals) {
        String pin = signals.get(
                (Seeds.stream(seed, "weak pin").nextInt(signals.size()) + MODES.indexOf(mode)) % signals.size());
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
