package flashate.core.store;

import flashate.core.result.Attempt;
import flashate.core.result.SocketResult;
import flashate.core.result.Verdict;
import flashate.core.study.Lot;
import flashate.core.study.LotPlan;
import flashate.core.study.Readout;
import flashate.core.study.StressInterval;
import flashate.core.study.StressLevel;
import flashate.core.study.Study;
import flashate.core.study.Unit;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/** Reads one lot's history. */
final class LotReader {
    private record StoredAttempt(long unit, int readout, Attempt attempt) {}

    private LotReader() {}

    static Lot read(Handle sql, Study study, LotPlan plan) {
        return sql.select("SELECT id, checkpoint FROM lot WHERE study_id = ? AND name = ?", study.id(), plan.name())
                .map((row, context) -> {
                    long id = row.getLong("id");
                    List<Unit> units = units(sql, id);
                    return new Lot(
                            id, plan, row.getLong("checkpoint"), units, stresses(sql, id), readouts(sql, id, units));
                })
                .one();
    }

    private static List<Unit> units(Handle sql, long lot) {
        return sql.select("SELECT * FROM unit WHERE lot_id = ? ORDER BY id", lot)
                .map((row, context) -> new Unit(row.getLong("id"), row.getString("serial"), row.getInt("socket")))
                .list();
    }

    private static List<StressInterval> stresses(Handle sql, long lot) {
        return sql.select("SELECT * FROM stress WHERE lot_id = ? ORDER BY number", lot)
                .map((row, context) -> new StressInterval(
                        row.getInt("number"),
                        new StressLevel(row.getDouble("temp_c"), row.getDouble("volts")),
                        row.getDouble("hours"),
                        row.getString("finished_at") != null))
                .list();
    }

    private static List<Readout> readouts(Handle sql, long lot, List<Unit> units) {
        Map<Long, Unit> unitsById = units.stream().collect(Collectors.toMap(Unit::id, unit -> unit));
        Map<Integer, Map<Unit, SocketResult>> results = new HashMap<>();
        sql.select(
                        "SELECT attempt.* FROM attempt JOIN unit ON unit.id = attempt.unit_id WHERE unit.lot_id = ? ORDER BY unit.id, attempt.id",
                        lot)
                .map((row, context) ->
                        new StoredAttempt(row.getLong("unit_id"), row.getInt("readout_number"), attempt(row)))
                .forEach(stored -> results.computeIfAbsent(stored.readout(), number -> new LinkedHashMap<>())
                        .merge(
                                Objects.requireNonNull(unitsById.get(stored.unit())),
                                new SocketResult(stored.attempt().socket(), List.of(stored.attempt())),
                                (earlier, later) -> earlier.then(stored.attempt())));
        return sql.select("SELECT * FROM readout WHERE lot_id = ? ORDER BY number", lot)
                .map((row, context) -> new Readout(
                        row.getInt("number"),
                        row.getDouble("hours"),
                        row.getString("finished_at") != null,
                        results.getOrDefault(row.getInt("number"), Map.of())))
                .list();
    }

    private static Attempt attempt(ResultSet row) throws SQLException {
        Set<String> cleared = Set.copyOf(Columns.names(row, "cleared_modes"));
        Verdict verdict = switch (row.getString("mode")) {
            case "PASS" -> new Verdict.Passed(cleared);
            case "EMPTY" -> new Verdict.Empty();
            case "ERROR" -> new Verdict.Errored(row.getString("error"));
            default ->
                new Verdict.Failed(
                        Columns.names(row, "modes"),
                        new Verdict.Bins(row.getInt("hard_bin"), row.getInt("soft_bin")),
                        Columns.names(row, "pins"),
                        cleared);
        };
        return new Attempt(
                row.getInt("socket"),
                row.getInt("site"),
                row.getBoolean("reseated"),
                verdict,
                Columns.optional(row, "access_ns"));
    }
}
