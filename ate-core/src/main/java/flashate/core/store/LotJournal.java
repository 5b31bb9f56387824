package flashate.core.store;

import flashate.core.result.Attempt;
import flashate.core.result.Datalog;
import flashate.core.result.Measurement;
import flashate.core.result.Verdict;
import flashate.core.study.Due;
import flashate.core.study.Lot;
import flashate.core.study.StressLevel;
import flashate.core.study.Unit;
import flashate.hal.Bench;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;

/** Records work on one lot as it is done. Each entry is a transaction that moves the lot's checkpoint on by one. */
public final class LotJournal {
    private final Lab lab;
    private final Lot lot;
    private final SetupRecord setup;
    private final Bench bench;
    private long checkpoint;

    public LotJournal(Lab lab, Lot lot, SetupRecord setup, Bench bench) {
        this.lab = lab;
        this.lot = lot;
        this.setup = setup;
        this.bench = bench;
        checkpoint = lot.checkpoint();
    }

    public void recordStress(Due.Stress interval, StressLevel level, Instant started, double hours, boolean finished) {
        entry(sql -> sql.execute(
                """
                INSERT INTO stress (lot_id, number, setup_id, temp_c, volts, hours, started_at, finished_at)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?)
                ON CONFLICT (lot_id, number) DO UPDATE SET hours = excluded.hours, finished_at = excluded.finished_at
                """,
                lot.id(),
                interval.number(),
                setup.id(),
                level.celsius(),
                level.volts(),
                hours,
                started.toString(),
                finished ? now() : null));
    }

    public void recordGroup(Due.ReadoutAt readout, List<Datalog> group) {
        entry(sql -> {
            sql.execute(
                    "INSERT INTO readout (lot_id, number, hours, started_at) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
                    lot.id(),
                    readout.number(),
                    readout.hours(),
                    now());
            group.forEach(datalog ->
                    insertMeasurements(sql, insertAttempt(sql, readout, datalog.attempt()), datalog.measurements()));
        });
    }

    public void finish(Due.ReadoutAt readout) {
        entry(sql -> sql.execute(
                "UPDATE readout SET finished_at = ? WHERE lot_id = ? AND number = ?",
                now(),
                lot.id(),
                readout.number()));
    }

    private void entry(Consumer<Handle> work) {
        lab.write(sql -> {
            if (sql.execute(
                            "UPDATE lot SET checkpoint = checkpoint + 1 WHERE id = ? AND checkpoint = ?",
                            lot.id(),
                            checkpoint)
                    != 1) {
                throw lab.location()
                        .error("another process has recorded work on lot " + lot.name()
                                + " meanwhile; run one at a time");
            }
            work.accept(sql);
            bench.checkpoint(checkpoint + 1);
        });
        checkpoint++;
    }

    private String now() {
        return bench.clock().now().toString();
    }

    private long insertAttempt(Handle sql, Due.ReadoutAt readout, Attempt attempt) {
        Unit unit = lot.units().stream()
                .filter(booked -> booked.socket() == attempt.socket())
                .findFirst()
                .orElseThrow();
        Verdict verdict = attempt.verdict();
        return Columns.insert(
                sql,
                """
                INSERT INTO attempt (unit_id, readout_number, setup_id, socket, site, reseated, mode, modes, cleared_modes,
                                     hard_bin, soft_bin, pins, access_ns, error, tested_at)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                """,
                unit.id(),
                readout.number(),
                setup.id(),
                attempt.socket(),
                attempt.site(),
                attempt.reseated(),
                verdict.mode(),
                Columns.joined(verdict.modes()),
                Columns.joined(verdict.cleared()),
                verdict.bins().map(Verdict.Bins::hard).orElse(null),
                verdict.bins().map(Verdict.Bins::soft).orElse(null),
                Columns.joined(verdict.pins()),
                Columns.finite(attempt.accessNs().orElse(Double.NaN)),
                verdict instanceof Verdict.Errored errored ? errored.cause() : "",
                now());
    }

    /** In plain JDBC: there are over a hundred to an attempt, and binding through Jdbi would cost more than storing. */
    private void insertMeasurements(Handle sql, long attempt, List<Measurement> measurements) {
        try (PreparedStatement insert = sql.getConnection()
                .prepareStatement(
                        "INSERT INTO measurement (attempt_id, position, test_number, pin, value, state, passed) VALUES (?, ?, ?, ?, ?, ?, ?)")) {
            for (int position = 0; position < measurements.size(); position++) {
                Measurement measurement = measurements.get(position);
                insert.setLong(1, attempt);
                insert.setInt(2, position);
                insert.setInt(3, measurement.limit().number());
                insert.setString(4, measurement.pin());
                insert.setDouble(5, measurement.sample().value());
                insert.setString(6, measurement.sample().state().name());
                insert.setBoolean(7, measurement.passed());
                insert.addBatch();
            }
            insert.executeBatch();
        } catch (SQLException failure) {
            throw Lab.unusable(lab.folder(), failure);
        }
    }
}
