package flashate.app.life;

import flashate.hal.input.BadInputException;
import flashate.hal.input.Location;
import flashate.hal.input.Numbers;
import flashate.life.check.Cautions;
import flashate.life.check.Warning;
import flashate.life.data.Condition;
import flashate.life.data.Stressor;
import flashate.life.fit.Confidence;
import flashate.life.fit.Estimate;
import flashate.life.fit.LifeFit;
import flashate.life.fit.LifeFitter;
import flashate.life.fit.Metric;
import flashate.life.fit.NoEstimateException;
import flashate.life.model.Distribution;
import flashate.life.model.StressModel;
import flashate.life.model.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A fit with its figures at use conditions and the doubts about them.
 *
 * @param use empty when a stress model was given no use conditions; {@code figures} is then empty too
 */
public record LifeResult(
        LifeSource source,
        LifeFit fit,
        Optional<Condition> use,
        Confidence confidence,
        List<AtUse> figures,
        List<Warning> warnings) {
    /** One figure of life, with its JSON key and its name in tables. */
    public record AtUse(String key, String label, Metric metric, Estimate estimate) {}

    public static LifeResult of(
            LifeSource source, Distribution distribution, StressModel model, Condition wanted, Confidence confidence) {
        requireColumns(source, model);
        Optional<Condition> use = useFor(model, wanted);
        LifeFit fit = LifeFitter.fit(source.data(), distribution, model);
        List<AtUse> figures =
                use.map(condition -> figures(fit, condition, confidence)).orElse(List.of());
        if (figures.stream()
                .map(figure -> figure.estimate().value())
                .anyMatch(hours -> !(hours > 1e-200 && hours < 1e200))) {
            throw new NoEstimateException(
                    "Carried to " + wanted.describe() + ", this fit gives a life too extreme to mean anything.");
        }
        List<Warning> warnings = new ArrayList<>(Cautions.backwards(fit));
        figures.stream()
                .filter(figure -> figure.metric().equals(Metric.B10))
                .forEach(b10 ->
                        Cautions.width("B10", b10.estimate().likelihoodRatio()).ifPresent(warnings::add));
        use.flatMap(condition -> Cautions.extrapolation(fit, condition)).ifPresent(warnings::add);
        warnings.addAll(Cautions.unmodelledStresses(fit, wanted));
        Cautions.failures(source.data()).ifPresent(warnings::add);
        return new LifeResult(source, fit, use, confidence, figures, warnings);
    }

    private static void requireColumns(LifeSource source, StressModel model) {
        for (Term term : model.terms()) {
            if (source.data().rows().stream().anyMatch(row -> !Double.isFinite(term.at(row.condition())))) {
                throw Location.of(source.name())
                        .error("the model '" + model.key() + "' needs a "
                                + term.stressor().word() + " above 0 on every row");
            }
        }
    }

    private static Optional<Condition> useFor(StressModel model, Condition wanted) {
        List<Stressor> missing = model.stressors().stream()
                .filter(stressor -> !wanted.has(stressor))
                .toList();
        if (missing.isEmpty()) {
            return Optional.of(wanted.only(model.stressors()));
        }
        if (missing.size() < model.stressors().size()) {
            throw new BadInputException("the model '" + model.key() + "' also needs " + flags(missing));
        }
        return Optional.empty();
    }

    /** The flags that give use conditions for these stresses. */
    public static String flags(List<Stressor> stressors) {
        return stressors.stream()
                .map(stressor -> switch (stressor) {
                    case TEMPERATURE -> "--use-temp";
                    case VOLTAGE -> "--use-volts";
                    case HUMIDITY -> "--use-rh";
                })
                .collect(Collectors.joining(" and "));
    }

    private static List<AtUse> figures(LifeFit fit, Condition use, Confidence confidence) {
        record Wanted(String key, String label, Metric metric) {}
        return Stream.of(
                        new Wanted("b1_h", "B1 (1% failed)", Metric.B1),
                        new Wanted("b10_h", "B10 (10% failed)", Metric.B10),
                        new Wanted("median_h", "Median", Metric.MEDIAN),
                        new Wanted("mean_h", "Mean", Metric.MEAN),
                        new Wanted("scale_h", "Scale (" + fit.distribution().scaleName() + ")", Metric.SCALE))
                .map(wanted -> new AtUse(
                        wanted.key(), wanted.label(), wanted.metric(), fit.estimate(wanted.metric(), use, confidence)))
                .toList();
    }

    public Optional<Estimate> estimate(Metric metric) {
        return figures.stream()
                .filter(figure -> figure.metric().equals(metric))
                .map(AtUse::estimate)
                .findFirst();
    }

    /** Such as "Weibull T-NT". */
    public String title() {
        return fit.distribution().title()
                + (fit.model() == StressModel.NONE ? "" : " " + fit.model().title());
    }

    public String percent() {
        return Numbers.plain(confidence.level() * 100) + "%";
    }
}
