package flashate.app.life;

import flashate.app.summary.Grid;
import flashate.life.data.Figures;
import flashate.life.data.LifeData;
import flashate.life.data.Stressor;
import flashate.life.fit.Bounds;
import flashate.life.fit.LifeFit;
import flashate.life.fit.Parameter;
import flashate.life.model.Term;
import java.util.StringJoiner;

/** A life result in words and tables, for the terminal and the report alike. */
public final class LifeText {
    private LifeText() {}

    public static String of(LifeResult result) {
        StringJoiner text = new StringJoiner("\n");
        text.add((result.source().simulated() ? "SIMULATED: " : "") + result.title() + " fit of "
                + result.source().name());
        text.add(data(result));
        result.warnings().forEach(warning -> text.add("! " + warning.message()));
        text.add("").add(formula(result)).add(parameters(result).text()).add("");
        text.add(result.use()
                .map(use -> "Life in hours at " + use.describe() + ", with two-sided " + result.percent() + " bounds\n"
                        + atUse(result).text())
                .orElse(withoutUse(result)));
        return text.toString();
    }

    public static String withoutUse(LifeResult result) {
        return "For life at use conditions, give "
                + LifeResult.flags(result.fit().model().stressors()) + ", or 'use' in the plan.";
    }

    public static String data(LifeResult result) {
        LifeData data = result.source().data();
        return Figures.count(data.units()) + " units, " + Figures.count(data.failures()) + " failures; "
                + result.source().counting() + ".";
    }

    public static String formula(LifeResult result) {
        LifeFit fit = result.fit();
        return fit.model().formula(fit.distribution())
                + (fit.model().stressors().contains(Stressor.TEMPERATURE) ? ", T in kelvin" : "") + "; log-likelihood "
                + Figures.precise(fit.logLikelihood());
    }

    public static Grid parameters(LifeResult result) {
        Grid grid = new Grid("Parameter", ">Estimate", ">Std. error", "");
        for (Parameter parameter : result.fit().parameters()) {
            String energy = parameter.name().equals("B")
                    ? "activation energy " + Figures.rough(parameter.value() * Term.EV_PER_KELVIN) + " eV"
                    : "";
            grid.row(
                    parameter.name(),
                    Figures.precise(parameter.value()),
                    Figures.of(parameter.standardError(), 4),
                    energy);
        }
        return grid;
    }

    public static Grid atUse(LifeResult result) {
        Grid grid = new Grid("", ">Estimate", ">Likelihood ratio", ">Fisher");
        result.figures()
                .forEach(figure -> grid.row(
                        figure.label(),
                        Figures.precise(figure.estimate().value()),
                        span(figure.estimate().likelihoodRatio()),
                        span(figure.estimate().fisher())));
        return grid;
    }

    public static String span(Bounds bounds) {
        return Figures.rough(bounds.lower()) + " to " + Figures.rough(bounds.upper());
    }
}
