package flashate.app.cli;

import flashate.app.life.LifeSource;
import flashate.hal.input.Setting;
import flashate.life.data.Stressor;
import flashate.life.fit.FitSpec;
import flashate.life.model.Distribution;
import flashate.life.model.StressModel;
import flashate.life.model.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what to fit. */
final class ModelOptions {
    @Option(
            names = "--dist",
            paramLabel = "D",
            order = 2,
            defaultValue = "weibull",
            description = "weibull (default), lognormal or exponential.")
    String distribution;

    @Option(
            names = "--model",
            paramLabel = "M",
            order = 3,
            description =
                    "none, arrhenius, ipl, tnt, peck, tnt-peck, humidity, eyring or exp-voltage (default: by the stresses that vary).")
    @Nullable
    String model;

    @Option(
            names = "--fix",
            paramLabel = "NAME=VALUE",
            order = 4,
            split = ",",
            description = "Hold a parameter, as in beta=2 or ea=0.7. May be repeated.")
    List<String> held = new ArrayList<>();

    @Option(
            names = "--limited",
            order = 5,
            description = "Only a share p of the units can fail, as in infant mortality.")
    boolean limited;

    FitSpec read(LifeSource source) {
        Set<String> names = held.stream()
                .map(typed -> typed.replaceFirst("=.*", "").strip().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        // A stress at one level joins the model when its coefficient is given.
        Set<Stressor> stressors = source.varying();
        if (names.contains("ea") || names.contains("b")) {
            stressors.add(Stressor.TEMPERATURE);
        }
        if (names.contains("n") && !stressors.contains(Stressor.HUMIDITY)) {
            stressors.add(source.data().gives(Stressor.VOLTAGE) ? Stressor.VOLTAGE : Stressor.HUMIDITY);
        }
        List<StressModel> models = StressModel.all(stressors.contains(Stressor.TEMPERATURE));
        List<String> keys = models.stream().map(StressModel::key).toList();
        FitSpec open = new FitSpec(
                Choices.of("--dist", distribution, Distribution.class),
                model == null
                        ? source.modelFor(stressors)
                        : models.get(
                                keys.indexOf(Setting.typed("--model", model).oneOf(keys))),
                Map.of(),
                limited);
        return new FitSpec(open.distribution(), open.model(), fixed(open), limited);
    }

    private Map<String, Double> fixed(FitSpec spec) {
        List<String> known = spec.parameterNames().stream()
                .filter(name -> !name.isEmpty())
                .flatMap(name -> name.equals("B") ? Stream.of(name, "ea") : Stream.of(name))
                .toList();
        Map<String, Double> fixed = new LinkedHashMap<>();
        for (String typed : held) {
            String[] parts = typed.split("=", 2);
            String name = Setting.typed("--fix", parts[0]).oneOf(known);
            Setting value = Setting.typed("--fix " + name, parts.length == 2 ? parts[1] : "");
            double number = switch (name) {
                case "ea" -> value.number(-5, 5) / Term.EV_PER_KELVIN;
                case "beta", "sigma" -> value.number(0.01, 100);
                case "p" -> value.number(1e-12, 1 - 1e-9);
                case "C" -> value.positive();
                default -> value.number(-1e5, 1e5);
            };
            if (fixed.put(name.equals("ea") ? "B" : name, number) != null) {
                throw value.error("is fixed twice");
            }
        }
        return fixed;
    }
}
