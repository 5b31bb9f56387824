package flashate.core.study;

import flashate.core.setup.Programs;
import flashate.core.setup.SetupFiles;
import flashate.core.setup.TestSetup;
import flashate.hal.input.Location;
import flashate.hal.input.Setting;
import flashate.hal.input.Spelling;

/** A study as the lab has it on record, with its own copy of the files that decide how parts are tested. */
public record Study(long id, Plan plan, SetupFiles files) {
    public String name() {
        return plan.study();
    }

    public LotPlan lot(String name) {
        return plan.lots().stream()
                .filter(lot -> lot.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Location.of("study " + name())
                        .error(Spelling.unknown(
                                "lot",
                                name,
                                plan.lots().stream().map(LotPlan::name).toList())));
    }

    public TestSetup setup() {
        return TestSetup.of(Programs.named(Setting.typed("study " + name(), plan.program())), files);
    }
}
