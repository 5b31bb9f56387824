package flashate.core.text;

import flashate.hal.input.Location;
import flashate.hal.input.Setting;
import flashate.hal.input.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The one reader of tables: a header row of known names, in any order and letter case, and the rows under it. */
public final class Table {
    /** A row that is not empty. */
    public record Row(Location location, List<String> cells) {
        /** Empty where the table lacks the column or the row stops short. */
        public String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }
    }

    public static final int ABSENT = -1;

    private final Row header;
    private final List<Row> rows;

    private Table(Row header, List<Row> rows) {
        this.header = header;
        this.rows = rows;
    }

    public static Table read(SourceText source) {
        List<Row> rows = new ArrayList<>();
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        int line = 1;
        try (CSVParser parser = CSVParser.parse(source.text(), format)) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream().map(String::strip).toList();
                if (cells.stream().anyMatch(cell -> !cell.isEmpty())
                        && !cells.get(0).startsWith("#")) {
                    rows.add(new Row(source.line(line), cells));
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException malformed) {
            throw source.line(line).error("a quotation mark is not closed, or text follows one");
        }
        if (rows.isEmpty()) {
            throw source.line(1).error("the file is empty");
        }
        Row header = rows.get(0);
        for (Row row : rows) {
            if (row.cells().stream().skip(header.cells().size()).anyMatch(cell -> !cell.isEmpty())) {
                throw row.location()
                        .error(row.cells().size() + " cells under a header of "
                                + header.cells().size());
            }
        }
        return new Table(header, rows.subList(1, rows.size()));
    }

    public Location location() {
        return header.location();
    }

    public List<Row> rows() {
        return rows;
    }

    /** Refuses any other column, so that a misspelt one is never ignored. */
    public void allowOnly(List<String> names) {
        for (String name : header.cells()) {
            if (!name.isEmpty() && names.stream().noneMatch(name::equalsIgnoreCase)) {
                throw location().error(Spelling.unknown("column", name, names));
            }
        }
    }

    /** The column's position, or {@link #ABSENT}. */
    public int find(String name) {
        int[] found = IntStream.range(0, header.cells().size())
                .filter(i -> header.cell(i).equalsIgnoreCase(name))
                .toArray();
        if (found.length > 1) {
            throw location().error("the column '" + name + "' appears twice");
        }
        return found.length == 0 ? ABSENT : found[0];
    }

    public int require(String name) {
        int column = find(name);
        if (column == ABSENT) {
            throw location().error("the column '" + name + "' is missing");
        }
        return column;
    }

    /** A cell as a setting, whose getters name the line and column of a bad value. */
    public Setting setting(Row row, int column) {
        return new Setting(header.cell(column), row.location(), new Setting.Scalar(row.cell(column)));
    }
}
