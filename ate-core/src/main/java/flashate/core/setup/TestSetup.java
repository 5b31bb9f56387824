package flashate.core.setup;

import flashate.api.Step;
import flashate.api.TestProgram;
import flashate.hal.input.Location;
import flashate.hal.spec.Board;
import flashate.hal.spec.Device;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A program with its device, board and limits, checked against one another. */
public record TestSetup(
        SetupFiles files,
        Device device,
        Board board,
        String program,
        String programDigest,
        List<Step> flow,
        Map<String, Limit> limits) {
    public static TestSetup of(TestProgram program, SetupFiles files) {
        Device device = DeviceFile.read(files.device());
        Board board = BoardFile.read(files.board());
        Map<String, Limit> limits = LimitsFile.read(files.limits(), device);
        List<Step> flow = List.copyOf(
                program.flow(new DevicePart(device, Location.of(files.device().name()))));
        for (Step step : flow) {
            for (String test : step.tests()) {
                if (!limits.containsKey(test)) {
                    throw Location.of(files.limits().name())
                            .error("no row for the test '" + test + "', which the step '" + step.name() + "' records");
                }
            }
        }
        return new TestSetup(files, device, board, program.name(), Programs.digest(program), flow, limits);
    }

    public Limit limit(String test) {
        return Objects.requireNonNull(limits.get(test), test);
    }

    /** The modes that this program can find, by hard bin. */
    public List<String> modes() {
        return limits.values().stream()
                .sorted(Comparator.comparingInt(Limit::hardBin))
                .map(Limit::mode)
                .distinct()
                .toList();
    }

    public List<String> unconfirmedTests() {
        return limits.values().stream()
                .filter(limit -> !limit.confirmed())
                .map(Limit::test)
                .toList();
    }

    public List<Step> steps(boolean timeZero) {
        return flow.stream().filter(step -> timeZero || !step.timeZeroOnly()).toList();
    }
}
