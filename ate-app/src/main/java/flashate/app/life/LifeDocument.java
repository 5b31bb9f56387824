package flashate.app.life;

import com.fasterxml.jackson.annotation.JsonInclude;
import flashate.app.summary.Json;
import flashate.life.check.Warning;
import flashate.life.data.Condition;
import flashate.life.fit.Bounds;
import flashate.life.fit.Estimate;
import flashate.life.fit.LifeFit;
import flashate.life.fit.Parameter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The JSON form of a life result. */
public record LifeDocument(
        String dist,
        String model,
        String formula,
        boolean simulated,
        Set<String> modes,
        long units,
        long failures,
        double loglik,
        double confidence,
        Map<String, @Nullable Double> params,
        Map<String, @Nullable Double> se,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Use use,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Bounded> atUse,
        List<Warning> warnings) {

    /** The conditions that {@code at_use} refers to. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Use(
            @Nullable Double tempK,
            @Nullable Double volts,
            @Nullable Double rhPct) {
        static Use of(Condition condition) {
            return new Use(
                    Json.number(condition.kelvin()),
                    Json.number(condition.volts()),
                    Json.number(condition.humidityPct()));
        }
    }

    /** An estimate with its bounds; an end that the data do not bound is null. */
    public record Bounded(@Nullable Double estimate, List<@Nullable Double> fisher, List<@Nullable Double> lr) {
        static Bounded of(Estimate estimate) {
            return new Bounded(
                    Json.number(estimate.value()), pair(estimate.fisher()), pair(estimate.likelihoodRatio()));
        }

        private static List<@Nullable Double> pair(Bounds bounds) {
            return Arrays.asList(Json.number(bounds.lower()), Json.number(bounds.upper()));
        }
    }

    public static LifeDocument of(LifeResult result) {
        LifeFit fit = result.fit();
        Map<String, @Nullable Double> params = new LinkedHashMap<>();
        Map<String, @Nullable Double> errors = new LinkedHashMap<>();
        for (Parameter parameter : fit.parameters()) {
            params.put(parameter.name(), Json.number(parameter.value()));
            errors.put(parameter.name(), Json.number(parameter.standardError()));
        }
        errors.put(fit.logC().name(), fit.logC().standardError());
        Map<String, Bounded> atUse = new LinkedHashMap<>();
        result.figures().forEach(figure -> atUse.put(figure.key(), Bounded.of(figure.estimate())));
        return new LifeDocument(
                fit.distribution().key(),
                fit.model().key(),
                fit.model().formula(fit.distribution()),
                result.source().simulated(),
                result.source().modes(),
                fit.data().units(),
                fit.data().failures(),
                fit.logLikelihood(),
                result.confidence().level(),
                params,
                errors,
                result.use().map(Use::of).orElse(null),
                atUse,
                result.warnings());
    }
}
