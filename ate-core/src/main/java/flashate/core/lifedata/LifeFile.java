package flashate.core.lifedata;

import flashate.core.setup.Modes;
import flashate.core.text.SourceFile;
import flashate.core.text.SpreadsheetText;
import flashate.core.text.Table;
import flashate.core.text.Temperatures;
import flashate.hal.input.Setting;
import flashate.life.data.Condition;
import flashate.life.data.LifeData;
import flashate.life.data.LifeRow;
import flashate.life.data.Lifetime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a life data file. */
public final class LifeFile {
    private static final List<String> COLUMNS = List.of(
            "count", "state", "start_h", "end_h", "temp_c", "temp_k", "volts", "rh_pct", "mode", "lot", "source");

    private final Table table;
    private final Map<String, Integer> columns = new HashMap<>();

    private LifeFile(Table table) {
        this.table = table;
        table.allowOnly(COLUMNS);
        table.require("state");
        table.require("end_h");
        COLUMNS.forEach(name -> columns.put(name, table.find(name)));
        if (has("temp_c") && has("temp_k")) {
            throw table.location().error("give temp_c or temp_k, not both");
        }
    }

    public static LifeTable read(SourceFile file) {
        LifeFile reader = new LifeFile(Table.read(file.unicode()));
        List<Table.Row> rows = reader.table.rows();
        if (rows.isEmpty()) {
            throw reader.table.location().error("there are no rows under the header");
        }
        return new LifeTable(
                new LifeData(rows.stream().map(reader::row).toList()),
                rows.stream().anyMatch(row -> reader.text(row, "source").equalsIgnoreCase(LifeTable.SIMULATED)));
    }

    private int column(String name) {
        return columns.getOrDefault(name, Table.ABSENT);
    }

    private boolean has(String name) {
        return column(name) != Table.ABSENT;
    }

    private String text(Table.Row row, String name) {
        return row.cell(column(name));
    }

    private Setting cell(Table.Row row, String name) {
        return new Setting(name, row.location(), new Setting.Scalar(text(row, name)));
    }

    private LifeRow row(Table.Row row) {
        return new LifeRow(
                has("count") ? cell(row, "count").integer(1, 1_000_000_000) : 1,
                lifetime(row),
                condition(row),
                Modes.split(text(row, "mode")),
                SpreadsheetText.unguard(text(row, "lot")));
    }

    private Lifetime lifetime(Table.Row row) {
        String state = cell(row, "state").oneOf(List.of("F", "S", "I"));
        double end = cell(row, "end_h").positive();
        if (!state.equals("I")) {
            if (state.equals("F")
                    && !text(row, "start_h").isEmpty()
                    && cell(row, "start_h").number() != end) {
                throw cell(row, "start_h")
                        .error("an F row fails exactly at end_h; for a failure between two readouts, write I");
            }
            return state.equals("F") ? new Lifetime.FailedAt(end) : new Lifetime.Survived(end);
        }
        double start = cell(row, "start_h").number();
        if (start < 0 || start >= end) {
            throw cell(row, "start_h").error("must be at least 0 and before end_h, found " + text(row, "start_h"));
        }
        return new Lifetime.FailedBetween(start, end);
    }

    private Condition condition(Table.Row row) {
        double kelvin = has("temp_c")
                ? Temperatures.kelvin(cell(row, "temp_c"))
                : has("temp_k")
                        ? Temperatures.kelvin(
                                new Setting("temp_k", row.location(), new Setting.Scalar(text(row, "temp_k") + "K")))
                        : Double.NaN;
        return new Condition(
                kelvin,
                has("volts") ? cell(row, "volts").positive() : Double.NaN,
                has("rh_pct") ? cell(row, "rh_pct").number(0, 100) : Double.NaN);
    }
}
