package flashate.core.lifedata;

import flashate.core.text.SpreadsheetText;
import flashate.core.text.Temperatures;
import flashate.hal.input.Numbers;
import flashate.life.data.LifeRow;
import flashate.life.data.Lifetime;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes a study's life data as CSV. */
public final class LifeCsvWriter {
    private LifeCsvWriter() {}

    public static String write(LifeTable table) {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter csv = new CSVPrinter(
                text, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
            csv.printRecord("count", "state", "start_h", "end_h", "temp_c", "volts", "mode", "lot", "source");
            for (LifeRow row : table.data().rows()) {
                Lifetime life = row.lifetime();
                boolean interval = life instanceof Lifetime.FailedBetween;
                csv.printRecord(
                        row.count(),
                        interval ? "I" : life.failed() ? "F" : "S",
                        interval ? Numbers.plain(life.lastGoodHours()) : "",
                        Numbers.plain(life.endHours()),
                        Numbers.plain(Temperatures.celsius(row.condition().kelvin())),
                        Numbers.plain(row.condition().volts()),
                        String.join("|", row.modes()),
                        SpreadsheetText.guard(row.lot()),
                        table.simulated() ? LifeTable.SIMULATED : "measured");
            }
        } catch (IOException notFromAStringBuilder) {
            throw new UncheckedIOException(notFromAStringBuilder);
        }
        return text.toString();
    }
}
