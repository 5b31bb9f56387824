package flashate.life.fit;

import flashate.life.data.Condition;
import flashate.life.model.StandardLaw;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Units that fail by whichever of several independent modes comes first. Bounds are Fisher's, by the delta method. */
public record CompetingModes(List<LifeFit> modes, Condition condition) {
    /** The Fisher margin at this level is one standard error. */
    private static final Confidence ONE_ERROR = new Confidence(0.6826894921370859);

    private double hazard(LifeFit mode, double hours) {
        return mode.value(new Metric.MissionFit(hours), condition) * hours / 1e9;
    }

    private double logHazard(double hours) {
        return Math.log(modes.stream().mapToDouble(mode -> hazard(mode, hours)).sum());
    }

    private double logHazardError(double hours) {
        double variance = 0;
        for (LifeFit mode : modes) {
            Bounds rate = mode.fisherBounds(new Metric.MissionFit(hours), condition, ONE_ERROR);
            double hazard = hazard(mode, hours);
            variance += hazard == 0 ? 0 : Math.pow(hazard * Math.log(rate.upper() / rate.lower()) / 2, 2);
        }
        return Math.sqrt(variance) / Math.exp(logHazard(hours));
    }

    /** Empty for the mean, the scale and acceleration, which belong to one mode. */
    public Optional<Estimate> estimate(Metric metric, Confidence confidence) {
        if (metric instanceof Metric.Reliability reliability) {
            return Optional.of(ofHazard(reliability.hours(), hazard -> Math.exp(-hazard), confidence));
        }
        if (metric instanceof Metric.MissionFit mission) {
            return Optional.of(ofHazard(mission.hours(), hazard -> 1e9 * hazard / mission.hours(), confidence));
        }
        return metric instanceof Metric.Percentile percentile
                ? Optional.of(life(percentile, confidence))
                : Optional.empty();
    }

    private Estimate ofHazard(double hours, DoubleUnaryOperator figure, Confidence confidence) {
        double hazard = Math.exp(logHazard(hours));
        double factor = Math.exp(confidence.normalQuantile() * logHazardError(hours));
        return new Estimate(
                figure.applyAsDouble(hazard),
                confidence.bounds(figure.applyAsDouble(hazard / factor), figure.applyAsDouble(hazard * factor)),
                Bounds.NONE);
    }

    private Estimate life(Metric.Percentile percentile, Confidence confidence) {
        double wanted = StandardLaw.EXTREME_VALUE.quantile(percentile.percent() / 100);
        double hours = Math.exp(Roots.rising(logHours -> logHazard(Math.exp(logHours)) - wanted));
        if (!(Math.abs(logHazard(hours) - wanted) < 1e-6)) {
            // Limited populations may never lose that many units.
            return new Estimate(Double.POSITIVE_INFINITY, Bounds.NONE, Bounds.NONE);
        }
        double slope = (logHazard(hours * 1.001) - logHazard(hours / 1.001)) / (2 * Math.log(1.001));
        double factor = Math.exp(confidence.normalQuantile() * logHazardError(hours) / slope);
        return new Estimate(hours, confidence.bounds(hours / factor, hours * factor), Bounds.NONE);
    }
}
