package flashate.core.study;

import flashate.api.TestProgram;
import flashate.core.setup.Modes;
import flashate.core.setup.Programs;
import flashate.core.setup.SetupFiles;
import flashate.core.setup.TestSetup;
import flashate.core.text.Fixture;
import flashate.core.text.SourceText;
import flashate.core.text.Temperatures;
import flashate.core.text.YamlReader;
import flashate.hal.input.Location;
import flashate.hal.input.Numbers;
import flashate.hal.input.Setting;
import flashate.hal.input.Spelling;
import flashate.hal.spec.Board;
import flashate.life.data.Condition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A plan read from its file and checked against the device, board and program that it names. */
public record PlanFile(SourceText source, Plan plan, TestSetup setup) {
    private static final int LONGEST_NAME = 64;

    private static final int MOST_LOTS = 5000;
    private static final int MOST_READOUTS = 200;
    private static final double LONGEST_HOURS = 100_000;

    public static PlanFile read(SourceText source) {
        Setting root = YamlReader.read(source);
        root.allowOnly("study", "device", "board", "program", "limits", "use", "life_mode", "lots");
        String study = name(root.get("study"));
        TestProgram program = Programs.named(root.get("program"));
        TestSetup setup = TestSetup.of(
                program,
                new SetupFiles(
                        Fixture.DEVICE.find(root.get("device")).unicode(),
                        Fixture.BOARD.find(root.get("board")).unicode(),
                        root.find("limits")
                                .map(limits -> Fixture.LIMITS.find(limits).unicode())
                                .orElseGet(() -> Programs.limitsOf(program))));
        Plan plan = new Plan(
                study,
                program.name(),
                root.find("use").map(PlanFile::use).orElse(Condition.NONE),
                root.find("life_mode")
                        .map(modes -> Modes.choose(modes, setup.modes()))
                        .orElse(Set.of()),
                lots(root.get("lots"), setup));
        return new PlanFile(source, plan, setup);
    }

    private static String name(Setting setting) {
        String name = setting.text();
        if (name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw setting.error("a name is one line of at most " + LONGEST_NAME + " characters");
        }
        return name;
    }

    private static Condition use(Setting use) {
        use.allowOnly("temp_c", "volts");
        return Condition.ofCelsius(
                Temperatures.celsius(use.get("temp_c")), use.get("volts").positive());
    }

    private static List<LotPlan> lots(Setting setting, TestSetup setup) {
        if (setting.items().isEmpty() || setting.items().size() > MOST_LOTS) {
            throw setting.error("a study has from 1 to " + MOST_LOTS + " lots, found "
                    + setting.items().size());
        }
        Map<String, Location> seen = new HashMap<>();
        List<LotPlan> lots = new ArrayList<>();
        for (Setting entry : setting.items()) {
            LotPlan lot = lot(entry, setup);
            Location earlier = seen.put(lot.name(), entry.location());
            if (earlier != null) {
                throw entry.get("lot")
                        .error("duplicate lot " + Spelling.quote(lot.name()) + ", already on line " + earlier.line());
            }
            lots.add(lot);
        }
        return lots;
    }

    private static LotPlan lot(Setting entry, TestSetup setup) {
        entry.allowOnly("lot", "units", "temp_c", "volts", "readouts_h");
        Board board = setup.board();
        int units = entry.get("units").integer(1, Integer.MAX_VALUE);
        if (units > board.sockets()) {
            throw entry.get("units")
                    .error(units + " units do not fit the " + board.sockets() + " sockets of " + board.name()
                            + "; split them into lots at the same conditions");
        }
        StressLevel level = StressLevel.read(entry.get("temp_c"), entry.get("volts"), setup.device());
        return new LotPlan(
                name(entry.get("lot")), units, level.celsius(), level.volts(), readoutHours(entry.get("readouts_h")));
    }

    private static List<Double> readoutHours(Setting setting) {
        if (setting.items().isEmpty() || setting.items().size() > MOST_READOUTS) {
            throw setting.error("a lot has from 1 to " + MOST_READOUTS + " readouts after time zero, found "
                    + setting.items().size());
        }
        List<Double> readouts = new ArrayList<>();
        double previous = 0;
        for (Setting item : setting.items()) {
            double hours = item.number(0, LONGEST_HOURS);
            if (hours <= previous) {
                throw item.error(
                        readouts.isEmpty()
                                ? "leave out 0; a time-zero readout always comes first"
                                : "hours are cumulative and must increase, but " + item.text() + " follows "
                                        + Numbers.plain(previous));
            }
            readouts.add(hours);
            previous = hours;
        }
        return readouts;
    }
}
