package flashate.core.lifedata;

import flashate.core.study.Lot;
import flashate.core.text.SpreadsheetText;
import flashate.core.text.Temperatures;
import flashate.hal.input.Numbers;
import flashate.life.data.Condition;
import flashate.life.data.LifeRow;
import flashate.life.data.Lifetime;
import flashate.life.data.StressProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Writes a study's life data, and its lots' stress over time, as CSV. */
public final class LifeCsvWriter {
    private LifeCsvWriter() {}

    /** Where a lot's stress has changed, no row has one level, so the stress columns are left to the profile. */
    public static String write(LifeTable table) {
        boolean constant = table.data().profiles().isEmpty();
        List<List<String>> lines = new ArrayList<>();
        lines.add(join(
                List.of("count", "state", "start_h", "end_h"),
                constant ? List.of("temp_c", "volts") : List.of(),
                List.of("mode", "lot", "source")));
        for (LifeRow row : table.data().rows()) {
            Lifetime life = row.lifetime();
            boolean interval = life instanceof Lifetime.FailedBetween;
            lines.add(join(
                    List.of(
                            Integer.toString(row.count()),
                            interval ? "I" : life.failed() ? "F" : "S",
                            interval ? Numbers.plain(life.lastGoodHours()) : "",
                            Numbers.plain(life.endHours())),
                    constant ? stress(row.condition()) : List.of(),
                    List.of(
                            String.join("|", row.modes()),
                            SpreadsheetText.guard(row.lot()),
                            source(table.simulated()))));
        }
        return csv(lines);
    }

    public static String writeProfiles(List<Lot> lots, boolean simulated) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(List.of("start_h", "end_h", "temp_c", "volts", "lot", "source"));
        for (Lot lot : lots) {
            double start = 0;
            for (StressProfile.Segment step : lot.steps()) {
                lines.add(join(
                        List.of(Numbers.plain(start), Numbers.plain(step.endHours())),
                        stress(step.from()),
                        List.of(SpreadsheetText.guard(lot.name()), source(simulated))));
                start = step.endHours();
            }
        }
        return csv(lines);
    }

    private static String source(boolean simulated) {
        return simulated ? LifeTable.SIMULATED : "measured";
    }

    private static List<String> stress(Condition condition) {
        return List.of(Numbers.plain(Temperatures.celsius(condition.kelvin())), Numbers.plain(condition.volts()));
    }

    private static List<String> join(List<String> first, List<String> second, List<String> third) {
        return Stream.of(first, second, third).flatMap(List::stream).toList();
    }

    private static String csv(List<List<String>> lines) {
        return lines.stream()
                .map(cells -> CSVFormat.DEFAULT.format(cells.toArray()) + "\n")
                .collect(Collectors.joining());
    }
}
