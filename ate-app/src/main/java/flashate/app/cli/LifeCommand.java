package flashate.app.cli;

import flashate.core.lifedata.LifeCsvWriter;
import flashate.core.lifedata.LifeTable;
import flashate.core.setup.Modes;
import flashate.core.store.Lab;
import flashate.core.study.Study;
import flashate.core.study.StudyLife;
import flashate.hal.input.Setting;
import flashate.life.data.LifeData;
import java.util.Collection;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "life",
        description = "Export life data and fit life models.",
        subcommands = {LifeCommand.Export.class, FitCommand.class})
final class LifeCommand {
    @Command(
            name = "export",
            description = "Print a study's life data as CSV.",
            footer = "%nExample: ate life export flash-2003 --mode SPEED > speed.csv")
    static final class Export extends Subcommand {
        @Parameters(paramLabel = "STUDY", description = "The study's name.")
        String studyName;

        @Option(
                names = "--mode",
                paramLabel = "M",
                description = "Count only these modes, joined by |, and suspend the others.")
        @Nullable
        String mode;

        @Override
        public void run() {
            try (Lab lab = Lab.open(labFolder)) {
                Study study = lab.studies().named(studyName);
                LifeData data = StudyLife.of(
                        lab.studies().lots(study),
                        chosenModes(mode, () -> study.setup().modes()));
                terminal()
                        .out()
                        .print(LifeCsvWriter.write(
                                new LifeTable(data, lab.studies().simulated(study))));
            }
        }
    }

    /** Empty, meaning every failure, when {@code --mode} was not given. */
    static Set<String> chosenModes(@Nullable String typed, Supplier<Collection<String>> known) {
        return typed == null ? Set.of() : Modes.choose(Setting.typed("--mode", typed), known.get());
    }
}
