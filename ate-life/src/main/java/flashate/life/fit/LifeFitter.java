package flashate.life.fit;

import flashate.life.data.LifeData;
import flashate.life.model.Distribution;
import flashate.life.model.StressModel;
import java.util.stream.IntStream;

/** Fits a distribution and a stress model by maximum likelihood, or says why the data allow no fit. */
public final class LifeFitter {
    private LifeFitter() {}

    /**
     * The log-likelihood is concave in (coefficients / sigma, 1 / sigma), so a peak with full information is the one
     * maximum, and a climb that finds none shows that there is no finite estimate.
     */
    public static LifeFit fit(LifeData data, Distribution distribution, StressModel model) {
        Diagnosis diagnosis = new Diagnosis(data, distribution, model);
        diagnosis.requireFailures();
        Coordinates coordinates = new Coordinates(model, data);
        diagnosis.requireSeparateStresses(coordinates);
        int[] free = IntStream.range(
                        0, coordinates.size() - (distribution.shapeName().isPresent() ? 0 : 1))
                .toArray();
        Objective likelihood = new CensoredLikelihood(data, distribution.law(), coordinates);
        Newton.Summit summit = Newton.climb(likelihood, start(data, coordinates), free);
        diagnosis.requirePeak(summit, coordinates, free);
        return new LifeFit(data, distribution, model, coordinates, new Peak(likelihood, summit, free));
    }

    /** The exponential fit with no stress effect. */
    private static double[] start(LifeData data, Coordinates coordinates) {
        double[] start = new double[coordinates.size()];
        double hours = data.rows().stream()
                .mapToDouble(row -> row.count() * row.lifetime().endHours())
                .sum();
        start[0] = Math.log(hours / (double) data.failures());
        return start;
    }
}
