package flashate.app.cli;

import flashate.api.Step;
import flashate.api.TestProgram;
import flashate.app.summary.BoardSummary;
import flashate.app.summary.Json;
import flashate.core.executive.BoardTest;
import flashate.core.executive.Executive;
import flashate.core.result.Datalog;
import flashate.core.result.SocketResult;
import flashate.core.setup.Programs;
import flashate.core.setup.SetupFiles;
import flashate.core.setup.TestSetup;
import flashate.core.text.Fixture;
import flashate.hal.Bench;
import flashate.hal.BenchFault;
import flashate.hal.input.BadInputException;
import flashate.hal.input.Setting;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "test",
        description = "Test one board outside any study.",
        footer = "%nExample: ate test --bench sim-faults")
final class TestCommand extends Subcommand {
    @Mixin
    BenchOption benchOption;

    @Option(
            names = "--device",
            paramLabel = "D",
            order = 2,
            defaultValue = "am29f010b-90",
            description = "Default: ${DEFAULT-VALUE}.")
    String device;

    @Option(
            names = "--board",
            paramLabel = "B",
            order = 3,
            defaultValue = "bib-50",
            description = "Default: ${DEFAULT-VALUE}.")
    String board;

    @Option(
            names = "--program",
            paramLabel = "P",
            order = 4,
            defaultValue = "flash-readout",
            description = "Default: ${DEFAULT-VALUE}.")
    String program;

    @Option(
            names = "--limits",
            paramLabel = "FILE",
            order = 5,
            description = "A limits table in place of the program's own.")
    @Nullable
    String limits;

    @Option(names = "--keep-contents", order = 6, description = "Only read, and compare with the program's pattern.")
    boolean keepContents;

    @Option(names = "--yes", order = 7, description = "Erase real parts without asking.")
    boolean eraseAgreed;

    @Mixin
    JsonOption json;

    @Override
    public void run() {
        TestProgram testProgram = Programs.named(Setting.typed("--program", program));
        TestSetup setup = TestSetup.of(
                testProgram,
                new SetupFiles(
                        Fixture.DEVICE.find(device).unicode(),
                        Fixture.BOARD.find(board).unicode(),
                        limits == null
                                ? Programs.limitsOf(testProgram)
                                : Fixture.LIMITS.find(limits).unicode()));
        try (OpenBench open = new OpenBench(benchOption.read(), setup, labFolder, terminal())) {
            Bench bench = open.bench();
            if (!bench.simulated() && !keepContents && setup.flow().stream().anyMatch(Step::timeZeroOnly)) {
                confirmErase();
            }
            LogFile.openIn(labFolder);
            Executive executive = new Executive(setup, bench, !keepContents, false);
            Map<Integer, Datalog> lastLogs = new HashMap<>();
            Duration started = bench.clock().elapsed();
            BoardTest.Outcome outcome = BoardTest.run(
                    executive,
                    IntStream.rangeClosed(1, setup.board().sockets())
                            .mapToObj(socket -> new SocketResult(socket, List.of()))
                            .toList(),
                    group -> group.forEach(
                            datalog -> lastLogs.put(datalog.attempt().socket(), datalog)));
            BoardSummary summary = BoardSummary.of(
                    setup,
                    bench.simulated(),
                    bench.clock().elapsed().minus(started),
                    executive.notTested(),
                    outcome.sockets(),
                    lastLogs);
            print(json.wanted ? Json.of(summary) : summary.text());
            if (outcome.fault().isPresent()) {
                throw new BenchFault("ERROR " + outcome.fault().get());
            }
        }
    }

    private void confirmErase() {
        String question =
                "This erases every part on the board, and with it any evidence of lost data. Type 'erase' to go on.";
        if (!eraseAgreed && !terminal().answer(question).equalsIgnoreCase("erase")) {
            throw new BadInputException("nothing was erased or tested; --keep-contents tests without writing");
        }
    }
}
