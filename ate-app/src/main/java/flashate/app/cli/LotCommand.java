package flashate.app.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import flashate.app.summary.Json;
import flashate.app.summary.StudyStatus;
import flashate.app.summary.UnitSummary;
import flashate.core.run.StudyRunner;
import flashate.core.setup.BenchFile;
import flashate.core.setup.TestSetup;
import flashate.core.store.Lab;
import flashate.core.study.Lot;
import flashate.core.study.LotPlan;
import flashate.core.study.Readout;
import flashate.core.study.StressLevel;
import flashate.core.study.Study;
import flashate.hal.BenchProvider;
import flashate.hal.input.Setting;
import flashate.hal.spec.Device;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One piece of work on one lot. */
abstract class LotCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "STUDY", description = "The study's name.")
    String studyName;

    @Parameters(index = "1", paramLabel = "LOT", description = "The lot's name.")
    String lotName;

    @Mixin
    BenchOption benchOption;

    @Mixin
    JsonOption json;

    /** Does the work and gives the JSON document for it. */
    abstract Object work(StudyRunner runner, Lot lot, Device device, boolean simulated);

    @Override
    public void run() {
        BenchFile benchFile = benchOption.read();
        try (Lab lab = Lab.open(labFolder)) {
            Study study = lab.studies().named(studyName);
            LotPlan plan = study.lot(lotName);
            TestSetup setup = study.setup();
            try (OpenBench open = open(
                    benchFile,
                    this instanceof Stress ? BenchProvider.Purpose.STRESS : BenchProvider.Purpose.TEST,
                    setup,
                    labFolder)) {
                boolean simulated = open.bench().simulated();
                ProgressLines lines = new ProgressLines(
                        json.wanted ? terminal().err() : terminal().out(), simulated);
                Object document = work(
                        new StudyRunner(lab, study, setup, open.station(), lines),
                        lab.studies().lot(study, plan),
                        setup.device(),
                        simulated);
                print(
                        json.wanted
                                ? Json.of(document)
                                : "Due next: "
                                        + lab.studies().lot(study, plan).due().describe() + ".");
            }
        }
    }

    @Command(
            name = "stress",
            description = "Run a lot's next stress interval.",
            footer = "%nExample: ate stress flash-2003 L44 --bench sim-ageing")
    static final class Stress extends LotCommand {
        record Stressed(boolean simulated, @JsonUnwrapped StudyStatus.LotStatus lot) {}

        @Option(
                names = "--temp",
                paramLabel = "T",
                order = 2,
                description = "Change the lot's temperature from this interval on.")
        @Nullable
        String temperature;

        @Option(names = "--volts", paramLabel = "V", order = 3, description = "Change its voltage likewise.")
        @Nullable
        String volts;

        @Override
        Object work(StudyRunner runner, Lot lot, Device device, boolean simulated) {
            StressLevel level = StressLevel.read(
                    Setting.typed(
                            "--temp",
                            Objects.requireNonNullElse(temperature, lot.level().celsius() + "C")),
                    Setting.typed(
                            "--volts",
                            Objects.requireNonNullElse(
                                    volts, Double.toString(lot.level().volts()))),
                    device);
            return new Stressed(simulated, StudyStatus.LotStatus.of(runner.stress(lot, level)));
        }
    }

    @Command(
            name = "readout",
            description = "Test a lot's surviving units.",
            footer = "%nExample: ate readout flash-2003 L44 --bench sim-ageing")
    static final class ReadOut extends LotCommand {
        record Document(boolean simulated, String lot, int readout, double stressH, List<UnitSummary> units) {}

        @Override
        Object work(StudyRunner runner, Lot lot, Device device, boolean simulated) {
            List<Readout> readouts = runner.readOut(lot).readouts();
            Readout readout = readouts.get(readouts.size() - 1);
            List<UnitSummary> units = readout.results().entrySet().stream()
                    .map(unit -> UnitSummary.of(unit.getValue(), unit.getKey().serial(), List.of()))
                    .toList();
            if (!json.wanted && units.stream().anyMatch(UnitSummary::noteworthy)) {
                print(UnitSummary.table(units));
            }
            return new Document(simulated, lot.name(), readout.number(), readout.hours(), units);
        }
    }
}
