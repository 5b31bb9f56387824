package flashate.app.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;
import static j2html.TagCreator.ul;

import flashate.app.life.LifeResult;
import flashate.app.life.LifeText;
import flashate.life.data.Condition;
import flashate.life.data.Figures;
import flashate.life.data.Stressor;
import flashate.life.fit.Estimate;
import flashate.life.fit.LifeFit;
import flashate.life.fit.Metric;
import flashate.life.model.StressModel;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A life result as parts of a page. */
public final class LifeReport {
    private LifeReport() {}

    public static DomContent page(LifeResult result) {
        return Page.of(
                result.title() + " life estimate",
                result.source().name(),
                result.source().simulated(),
                headline(result),
                modelAndPlots(result));
    }

    /** The bounds come first and largest, because they are what the data support. */
    static DomContent headline(LifeResult result) {
        return section(
                h2(result.use().map(use -> "Life at " + use.describe()).orElse("Life")),
                p(result.title() + ": " + LifeText.data(result)),
                result.use().isEmpty()
                        ? p(LifeText.withoutUse(result))
                        : div(tile(result, "B10 life (10% failed)", Metric.B10), tile(result, "Mean life", Metric.MEAN))
                                .withClass("tiles"),
                result.warnings().isEmpty()
                        ? text("")
                        : ul(each(result.warnings(), warning -> li(warning.message())))
                                .withClass("warnings"));
    }

    private static DomContent tile(LifeResult result, String name, Metric metric) {
        Estimate estimate = result.estimate(metric).orElseThrow();
        return div(
                        span(name + ", " + result.percent() + " bounds"),
                        strong(LifeText.span(estimate.likelihoodRatio()) + " h"),
                        span("Best estimate " + Figures.rough(estimate.value()) + " h ("
                                        + Figures.years(estimate.value()) + " years)")
                                .withClass("quiet"))
                .withClass("tile");
    }

    static DomContent modelAndPlots(LifeResult result) {
        return section(
                        h2("The fit"),
                        div(plots(result).toArray(DomContent[]::new)).withClass("columns"),
                        h3("Parameters"),
                        p(LifeText.formula(result)),
                        Page.grid(LifeText.parameters(result)),
                        result.use().isEmpty()
                                ? text("")
                                : div(
                                        h3("Life in hours at "
                                                + result.use().get().describe()),
                                        p("With two-sided " + result.percent() + " bounds."),
                                        Page.grid(LifeText.atUse(result))))
                .withId("fit");
    }

    private static List<DomContent> plots(LifeResult result) {
        LifePlots plots = new LifePlots(result);
        LifeFit fit = result.fit();
        List<DomContent> figures = new ArrayList<>();
        if (fit.model() != StressModel.NONE) {
            figures.add(
                    Page.plot(
                            plots.probabilityByCell(),
                            "Points are each cell's own Kaplan-Meier or Turnbull estimate and lines are the fit. Cells with no failure have no points, but count in the fit."));
        }
        result.use()
                .ifPresent(
                        use -> figures.add(
                                Page.plot(
                                        plots.probabilityAtUse(use),
                                        "Every unit's time, multiplied by its cell's acceleration factor. The band bounds the time at each percentage.")));
        Condition reference = result.use().orElseGet(() -> mildest(fit));
        for (Stressor stressor : fit.model().stressors()) {
            figures.add(
                    Page.plot(
                            plots.lifeAgainst(stressor, reference),
                            "Each point is one cell's B10 under the common shape, moved along the model to the level of any other stress."));
        }
        return figures;
    }

    private static Condition mildest(LifeFit fit) {
        return Collections.max(fit.cells().keySet(), Comparator.comparingDouble(fit::logScale));
    }
}
