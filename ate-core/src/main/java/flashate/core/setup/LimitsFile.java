package flashate.core.setup;

import flashate.core.text.SourceText;
import flashate.core.text.Table;
import flashate.hal.input.Location;
import flashate.hal.input.Setting;
import flashate.hal.input.Spelling;
import flashate.hal.spec.Amount;
import flashate.hal.spec.Device;
import flashate.hal.spec.Dimension;
import flashate.hal.spec.Figure;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a limits table for one device. A limit is a quantity, or the name of a figure in the device file. */
final class LimitsFile {
    private static final List<String> COLUMNS =
            List.of("number", "test", "low", "high", "mode", "hard_bin", "soft_bin", "note");
    private static final Pattern MODE_NAME = Pattern.compile("[A-Z][A-Z0-9_-]{0,31}");
    private static final Set<String> OUTCOMES = Set.of("PASS", "EMPTY", "ERROR");
    private static final int HIGHEST_BIN = 32767;

    private final Table table;
    private final Device device;
    private final Map<String, Limit> limits = new LinkedHashMap<>();

    private LimitsFile(Table table, Device device) {
        this.table = table;
        this.device = device;
    }

    /** The limits by test name, in the table's order. */
    static Map<String, Limit> read(SourceText source, Device device) {
        LimitsFile file = new LimitsFile(Table.read(source, COLUMNS), device);
        file.table.allowOnly(COLUMNS);
        file.table.rows().forEach(file::add);
        return Collections.unmodifiableMap(file.limits);
    }

    private Setting cell(Table.Row row, String column) {
        return table.setting(row, table.require(column));
    }

    private void add(Table.Row row) {
        Optional<Figure> low = bound(row, "low");
        Optional<Figure> high = bound(row, "high");
        Dimension dimension = low.or(() -> high)
                .orElseThrow(() -> row.location().error("a test needs a low or a high limit"))
                .amount()
                .dimension();
        if (high.isPresent() && high.get().amount().dimension() != dimension) {
            throw row.location()
                    .error("low is " + dimension.description() + " but high is "
                            + high.get().amount().dimension().description());
        }
        Limit limit = new Limit(
                cell(row, "number").integer(1, Integer.MAX_VALUE),
                cell(row, "test").text(),
                dimension,
                low.map(figure -> figure.amount().value()).orElse(Double.NEGATIVE_INFINITY),
                high.map(figure -> figure.amount().value()).orElse(Double.POSITIVE_INFINITY),
                mode(cell(row, "mode")),
                cell(row, "hard_bin").integer(Modes.PASS_BIN + 1, HIGHEST_BIN),
                cell(row, "soft_bin").integer(Modes.PASS_BIN + 1, HIGHEST_BIN),
                Stream.concat(low.stream(), high.stream()).allMatch(Figure::confirmed));
        if (limit.low() > limit.high()) {
            throw row.location().error("the limits are reversed: " + limit.describe());
        }
        requireConsistent(limit, row.location());
        limits.put(limit.test(), limit);
    }

    private Optional<Figure> bound(Table.Row row, String column) {
        String text = row.cell(table.require(column));
        if (text.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(Amount.parse(text)
                .map(amount -> new Figure(amount, true))
                .or(() -> Optional.ofNullable(device.figures().get(text.toLowerCase(Locale.ROOT))))
                .orElseThrow(() -> cell(row, column)
                        .error(Spelling.quote(text) + " is neither a quantity, such as 100 nA, nor a figure of "
                                + device.name())));
    }

    private static String mode(Setting cell) {
        String mode = cell.text().toUpperCase(Locale.ROOT);
        if (!MODE_NAME.matcher(mode).matches() || OUTCOMES.contains(mode)) {
            throw cell.error(Spelling.quote(cell.text())
                    + " cannot name a failure mode; use one word, other than PASS, EMPTY and ERROR");
        }
        return mode;
    }

    private void requireConsistent(Limit limit, Location where) {
        OptionalInt standardBin = Modes.standardBin(limit.mode());
        if (standardBin.isPresent() && standardBin.getAsInt() != limit.hardBin()) {
            throw where.error(limit.mode() + " is always hard bin " + standardBin.getAsInt());
        }
        if (standardBin.isEmpty() && limit.hardBin() <= Modes.PASS_BIN + Modes.STANDARD.size()) {
            throw where.error("hard bin " + limit.hardBin() + " belongs to a standard mode; give " + limit.mode()
                    + " a higher one");
        }
        for (Limit other : limits.values()) {
            if (other.test().equals(limit.test()) || other.number() == limit.number()) {
                throw where.error("repeats the name or number of test " + other.number() + ", " + other.test());
            }
            boolean sameMode = other.mode().equals(limit.mode());
            if (sameMode != (other.hardBin() == limit.hardBin()) || (!sameMode && other.softBin() == limit.softBin())) {
                throw where.error("its bins disagree with test " + other.number()
                        + ": a mode has one hard bin, and a bin has one mode");
            }
        }
    }
}
