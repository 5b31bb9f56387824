package flashate.life.fit;

import flashate.life.data.Condition;
import flashate.life.data.LifeData;
import flashate.life.model.Distribution;
import flashate.life.model.StandardLaw;
import flashate.life.model.StressModel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A converged fit, from {@link LifeFitter}. */
public final class LifeFit {
    private final LifeData data;
    private final Distribution distribution;
    private final StressModel model;
    private final Coordinates coordinates;
    private final Peak peak;

    LifeFit(LifeData data, Distribution distribution, StressModel model, Coordinates coordinates, Peak peak) {
        this.data = data;
        this.distribution = distribution;
        this.model = model;
        this.coordinates = coordinates;
        this.peak = peak;
    }

    public LifeData data() {
        return data;
    }

    public Distribution distribution() {
        return distribution;
    }

    public StressModel model() {
        return model;
    }

    public double logLikelihood() {
        return peak.logLikelihood();
    }

    /** The shape, each stress coefficient, then C. */
    public List<Parameter> parameters() {
        List<Parameter> parameters = new ArrayList<>();
        distribution.shapeName().ifPresent(name -> {
            double shape = distribution.swapShapeAndSigma(sigma());
            parameters.add(new Parameter(
                    name, shape, shape * peak.standardError(point -> point[coordinates.logSigmaIndex()])));
        });
        IntStream.range(0, coordinates.terms())
                .forEach(k -> parameters.add(
                        parameter(model.terms().get(k).coefficient(), point -> coordinates.coefficient(point, k))));
        Parameter logC = logC();
        double c = Math.exp(logC.value());
        parameters.add(new Parameter("C", c, c * logC.standardError()));
        return parameters;
    }

    public Parameter logC() {
        return parameter("lnC", coordinates::logC);
    }

    private Parameter parameter(String name, Target target) {
        return new Parameter(name, peak.value(target), peak.standardError(target));
    }

    /** The spread of ln life: 1 / beta for a Weibull. */
    public double sigma() {
        return Math.exp(peak.point()[coordinates.logSigmaIndex()]);
    }

    public double logScale(Condition condition) {
        return coordinates.logScale(peak.point(), condition);
    }

    /** The share of units expected to have failed by then. */
    public double failedBy(double hours, Condition condition) {
        return distribution.law().cumulative((Math.log(hours) - logScale(condition)) / sigma());
    }

    public double value(Metric metric, Condition condition) {
        return Math.exp(peak.value(target(metric, condition)));
    }

    public Estimate estimate(Metric metric, Condition condition, Confidence confidence) {
        return new Estimate(
                value(metric, condition),
                fisherBounds(metric, condition, confidence),
                likelihoodRatioBounds(metric, condition, confidence));
    }

    public Bounds fisherBounds(Metric metric, Condition condition, Confidence confidence) {
        Target target = target(metric, condition);
        double centre = peak.value(target);
        double margin = confidence.normalQuantile() * peak.standardError(target);
        return new Bounds(hours(centre - margin), hours(centre + margin));
    }

    public Bounds likelihoodRatioBounds(Metric metric, Condition condition, Confidence confidence) {
        Target target = target(metric, condition);
        double root = confidence.normalQuantile();
        return new Bounds(hours(peak.profileBound(target, -root)), hours(peak.profileBound(target, root)));
    }

    private static double hours(double logHours) {
        double hours = Math.exp(logHours);
        return hours > 0 && Double.isFinite(hours) ? hours : Double.NaN;
    }

    private Target target(Metric metric, Condition condition) {
        StandardLaw law = distribution.law();
        Target logScale = point -> coordinates.logScale(point, condition);
        if (metric instanceof Metric.Percentile percentile) {
            double z = law.quantile(percentile.percent() / 100);
            return point -> logScale.of(point).add(coordinates.sigma(point).multiply(z));
        }
        if (metric instanceof Metric.Mean) {
            return point -> logScale.of(point).add(law.logMeanOverScale(coordinates.sigma(point)));
        }
        return logScale;
    }
}
