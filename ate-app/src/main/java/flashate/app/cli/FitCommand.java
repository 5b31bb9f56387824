package flashate.app.cli;

import flashate.app.life.LifeDocument;
import flashate.app.life.LifeResult;
import flashate.app.life.LifeSource;
import flashate.app.life.LifeText;
import flashate.app.report.LifeReport;
import flashate.app.report.Page;
import flashate.app.summary.Json;
import flashate.hal.input.Location;
import flashate.life.fit.Confidence;
import flashate.life.model.Distribution;
import flashate.life.model.StressModel;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        description = "Fit a life model by maximum likelihood, with bounds.",
        footer = "%nExample: ate life fit flash-1mbit-as-published --use-temp 328K --use-volts 5.5")
final class FitCommand extends Subcommand {
    @Mixin
    LifeOptions options;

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
            description = "none, arrhenius, ipl, tnt or peck (default: by the stresses that vary).")
    @Nullable
    String model;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            order = 70,
            description = "Also write a report that opens offline.")
    @Nullable
    Path report;

    @Mixin
    JsonOption json;

    @Override
    public void run() {
        if (report != null && !report.toString().toLowerCase(Locale.ROOT).matches(".*\\.html?")) {
            throw Location.of("--report").error("name a file ending in .html, so that no data is overwritten");
        }
        Distribution chosen = Choices.of("--dist", distribution, Distribution.class);
        Optional<StressModel> stressModel =
                Optional.ofNullable(model).map(typed -> Choices.of("--model", typed, StressModel.class));
        Confidence confidence = options.confidence();
        LifeSource source = options.source(labFolder);
        LifeResult result = LifeResult.of(
                source, chosen, stressModel.orElseGet(source::suitingModel), options.use(source), confidence);
        if (report != null) {
            Page.write(report, LifeReport.page(result));
            progress("Wrote " + report);
        }
        print(json.wanted ? Json.of(LifeDocument.of(result)) : LifeText.of(result));
    }
}
