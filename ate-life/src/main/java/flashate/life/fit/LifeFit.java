package flashate.life.fit;

import flashate.life.data.Condition;
import flashate.life.data.LifeData;
import flashate.life.data.LifeRow;
import flashate.life.data.Stressor;
import flashate.life.model.Distribution;
import flashate.life.model.StandardLaw;
import flashate.life.model.StressModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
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

    /** The ln scale that one cell shows by itself, given the common shape. It needs a failure and a survival. */
    public OptionalDouble observedLogScale(LifeData cell) {
        if (cell.failures() == 0
                || cell.rows().stream().allMatch(row -> row.lifetime().lastGoodHours() == 0)) {
            return OptionalDouble.empty();
        }
        Newton.Summit own = Newton.climb(
                new CensoredLikelihood(cell, distribution.law(), coordinates), peak.point(), new int[] {0});
        return own.converged
                ? OptionalDouble.of(
                        coordinates.logScale(own.point, cell.rows().get(0).condition()))
                : OptionalDouble.empty();
    }

    /** The data as if every unit had been run at this condition. */
    public LifeData movedTo(Condition condition) {
        double there = logScale(condition);
        return new LifeData(data.rows().stream()
                .map(row -> new LifeRow(
                        row.count(), row.lifetime().times(Math.exp(there - logScale(row.condition()))), condition))
                .toList());
    }

    /** The data split by the stresses that the model uses. */
    public Map<Condition, LifeData> cells() {
        List<Stressor> stressors = model.stressors();
        return data.groupBy(row -> row.condition().only(stressors));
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
