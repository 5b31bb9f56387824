package flashate.life.fit;

import flashate.life.data.Condition;
import flashate.life.model.StandardLaw;

/** Each metric as a target to be bounded, and the way back from the target's scale to the metric's. */
record Quantities(StandardLaw law, Coordinates coordinates) {
    Target target(Metric metric, Condition condition) {
        Target logScale = point -> coordinates.logScale(point, condition);
        if (metric instanceof Metric.Percentile percentile) {
            double z = law.quantile(percentile.percent() / 100);
            return point -> logScale.of(point).add(coordinates.sigma(point).multiply(z));
        }
        if (metric instanceof Metric.Mean) {
            return point -> logScale.of(point).add(law.logMeanOverScale(coordinates.sigma(point)));
        }
        if (metric instanceof Metric.Acceleration acceleration) {
            return point -> logScale.of(point).subtract(coordinates.logScale(point, acceleration.cell()));
        }
        if (metric instanceof Metric.Reliability reliability) {
            return wear(logScale, reliability.hours());
        }
        return metric instanceof Metric.MissionFit mission ? wear(logScale, mission.hours()) : logScale;
    }

    /** z, or in a limited population ln(-ln R). Both run over all numbers, so bounds on R stay within 0 and 1. */
    private Target wear(Target logScale, double hours) {
        Target z = point -> logScale.of(point).negate().add(Math.log(hours)).divide(coordinates.sigma(point));
        return coordinates.limited()
                ? point -> law.logSurvival(z.of(point))
                        .expm1()
                        .multiply(coordinates.share(point))
                        .log1p()
                        .negate()
                        .log()
                : z;
    }

    double back(Metric metric, double target) {
        if (metric instanceof Metric.Reliability) {
            return Math.exp(-cumulativeHazard(target));
        }
        if (metric instanceof Metric.MissionFit mission) {
            return 1e9 * cumulativeHazard(target) / mission.hours();
        }
        return Math.exp(target);
    }

    private double cumulativeHazard(double wear) {
        return coordinates.limited() ? Math.exp(wear) : -law.logSurvival(wear);
    }
}
