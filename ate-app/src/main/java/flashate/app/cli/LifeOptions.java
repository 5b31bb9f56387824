package flashate.app.cli;

import flashate.app.life.LifeSource;
import flashate.core.lifedata.LifeFile;
import flashate.core.lifedata.LifeTable;
import flashate.core.setup.Modes;
import flashate.core.store.Lab;
import flashate.core.study.Study;
import flashate.core.text.Fixture;
import flashate.core.text.SourceFile;
import flashate.core.text.Temperatures;
import flashate.hal.input.BadInputException;
import flashate.hal.input.Location;
import flashate.hal.input.Setting;
import flashate.life.data.Condition;
import flashate.life.data.LifeData;
import flashate.life.data.Stressor;
import flashate.life.fit.Confidence;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that say which life data to analyse and at what conditions life is wanted. */
final class LifeOptions {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A life data file, or a built-in sample's name.")
    @Nullable
    String file;

    @Option(names = "--study", paramLabel = "S", order = 1, description = "Use a study's life data in place of a file.")
    @Nullable
    String studyName;

    @Option(names = "--mode", paramLabel = "M", order = 10, description = "Count only these modes, joined by |.")
    @Nullable
    String mode;

    @Option(
            names = "--others-at",
            paramLabel = "start|end",
            order = 11,
            description = "Where a file's interval rows of other modes are suspended (default: start).")
    @Nullable
    String othersAt;

    @Option(
            names = "--use-temp",
            paramLabel = "T",
            order = 20,
            description = "The temperature in use: 55C, 328K or 131F.")
    @Nullable
    String useTemp;

    @Option(names = "--use-volts", paramLabel = "V", order = 21, description = "The voltage in use.")
    @Nullable
    String useVolts;

    @Option(names = "--use-rh", paramLabel = "PCT", order = 22, description = "The relative humidity in use.")
    @Nullable
    String useHumidity;

    @Option(
            names = "--confidence",
            paramLabel = "P",
            order = 30,
            defaultValue = "0.9",
            description = "Two-sided, as 0.9 or 90 (default: ${DEFAULT-VALUE}).")
    String confidence;

    LifeSource source(Path labFolder) {
        if (file != null && studyName == null) {
            return fromFile(Fixture.SAMPLE.find(file));
        }
        if (file != null || studyName == null) {
            throw new BadInputException("name either a life data file or a study with --study");
        }
        if (othersAt != null) {
            throw Location.of("--others-at").error("applies to files; a study knows which tests ran at each readout");
        }
        try (Lab lab = Lab.open(labFolder)) {
            Study study = lab.studies().named(studyName);
            return LifeSource.ofStudy(
                    study,
                    lab.studies().lots(study),
                    LifeCommand.chosenModes(mode, () -> study.setup().modes()),
                    lab.studies().simulated(study));
        }
    }

    private LifeSource fromFile(SourceFile source) {
        LifeTable table = LifeFile.read(source);
        Set<String> named = table.data().modes();
        // A standard mode that never occurred is a result (no failures), not a misspelling.
        Set<String> modes = LifeCommand.chosenModes(
                mode,
                () -> named.isEmpty()
                        ? named
                        : Stream.concat(named.stream(), Modes.STANDARD.stream())
                                .distinct()
                                .toList());
        return LifeSource.ofFile(
                source.name(),
                table,
                modes,
                Choices.of("--others-at", Objects.requireNonNullElse(othersAt, "start"), LifeData.OthersAt.class));
    }

    /** The levels typed, and for the rest those of the study's plan. */
    Condition use(LifeSource source) {
        Condition use = source.plannedUse();
        if (useTemp != null) {
            use = use.with(Stressor.TEMPERATURE, Temperatures.kelvin(Setting.typed("--use-temp", useTemp)));
        }
        if (useVolts != null) {
            use = use.with(
                    Stressor.VOLTAGE,
                    Setting.typed("--use-volts", useVolts.replaceFirst("\\s*[Vv]$", ""))
                            .positive());
        }
        if (useHumidity != null) {
            use = use.with(
                    Stressor.HUMIDITY,
                    Setting.typed("--use-rh", useHumidity.replaceFirst("\\s*%$", ""))
                            .number(0.01, 100));
        }
        return use;
    }

    Confidence confidence() {
        Setting typed = Setting.typed("--confidence", confidence.replaceFirst("\\s*%$", ""));
        double level = typed.number() >= 50 ? typed.number() / 100 : typed.number();
        if (!(level >= 0.5 && level <= 0.99999)) {
            throw typed.error("must be from 0.5 to 0.99999, or the same in percent, found " + confidence);
        }
        return new Confidence(level);
    }
}
