package flashate.app.life;

import flashate.core.lifedata.LifeTable;
import flashate.core.study.Lot;
import flashate.core.study.Study;
import flashate.core.study.StudyLife;
import flashate.hal.input.Location;
import flashate.life.data.Condition;
import flashate.life.data.LifeData;
import flashate.life.data.LifeRow;
import flashate.life.model.StressModel;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Life data ready to fit, with where it came from.
 *
 * @param counting which failures count, in words
 * @param plannedUse the use conditions in a study's plan
 */
public record LifeSource(
        String name, LifeData data, boolean simulated, Set<String> modes, String counting, Condition plannedUse) {
    private static final String EVERY_FAILURE = "every failure counts";

    public static LifeSource ofStudy(Study study, List<Lot> lots, Set<String> modes, boolean simulated) {
        String counting = modes.isEmpty()
                ? EVERY_FAILURE
                : String.join("|", modes) + " only, other modes suspended where its test last passed";
        return new LifeSource(
                "study " + study.name(),
                StudyLife.of(lots, modes),
                simulated,
                modes,
                counting,
                study.plan().use());
    }

    public static LifeSource ofFile(String name, LifeTable table, Set<String> modes, LifeData.OthersAt othersAt) {
        if (modes.isEmpty()) {
            return new LifeSource(name, table.data(), table.simulated(), modes, EVERY_FAILURE, Condition.NONE);
        }
        long unnamed = table.data().rows().stream()
                .filter(row -> row.lifetime().failed() && row.modes().isEmpty())
                .mapToLong(LifeRow::count)
                .sum();
        if (unnamed > 0) {
            throw Location.of(name)
                    .error(
                            unnamed
                                    + " failed units have no mode, so --mode cannot tell whether they count; name their mode, if only as UNKNOWN");
        }
        String counting = String.join("|", modes) + " only, other modes suspended at the "
                + othersAt.name().toLowerCase(Locale.ROOT) + " of their interval";
        return new LifeSource(
                name, table.data().forModes(modes, othersAt), table.simulated(), modes, counting, Condition.NONE);
    }

    public StressModel suitingModel() {
        return StressModel.suiting(data)
                .orElseThrow(() -> Location.of(name)
                        .error("no usual model fits the stresses that vary here; choose one with --model"));
    }
}
