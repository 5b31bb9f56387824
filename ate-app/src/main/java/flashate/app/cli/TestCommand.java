package flashate.app.cli;

import flashate.api.Step;
import flashate.app.summary.BoardSummary;
import flashate.app.summary.Json;
import flashate.core.executive.BoardTest;
import flashate.core.executive.Executive;
import flashate.core.result.Datalog;
import flashate.core.result.SocketResult;
import flashate.core.setup.TestSetup;
import flashate.hal.Bench;
import flashate.hal.BenchFault;
import flashate.hal.BenchProvider;
import flashate.hal.InstrumentId;
import flashate.hal.input.BadInputException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

    @Mixin
    SetupOptions setupOptions;

    @Option(names = "--keep-contents", order = 6, description = "Only read, and compare with the program's pattern.")
    boolean keepContents;

    @Option(names = "--yes", order = 7, description = "Erase real parts without asking.")
    boolean eraseAgreed;

    @Mixin
    JsonOption json;

    @Override
    public void run() {
        TestSetup setup = setupOptions.read();
        try (OpenBench open = open(benchOption.read(), BenchProvider.Purpose.TEST, setup, labFolder)) {
            Bench bench = open.bench();
            boolean realParts = bench.instruments().stream()
                    .anyMatch(id -> id.role().equals(InstrumentId.PIN_DRIVER) && !id.simulated());
            if (realParts && !keepContents && setup.flow().stream().anyMatch(Step::timeZeroOnly)) {
                confirmErase();
            }
            Executive executive = new Executive(setup, open.station(), !keepContents, false);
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
