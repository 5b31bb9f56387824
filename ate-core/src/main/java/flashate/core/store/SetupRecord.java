package flashate.core.store;

import flashate.core.bench.Station;
import flashate.core.setup.Limit;
import flashate.core.setup.TestSetup;
import flashate.core.study.Study;
import flashate.hal.Bench;
import flashate.hal.InstrumentId;

/** The stored program, limits and instruments that one use of a bench refers its results to. */
public record SetupRecord(long id) {
    public static SetupRecord store(Lab lab, Study study, TestSetup setup, Station station) {
        Bench bench = station.bench();
        return lab.change(sql -> {
            long id = Columns.insert(
                    sql,
                    "INSERT INTO setup (study_id, bench, simulated, program, program_sha256, limits_sha256, opened_at) VALUES (?, ?, ?, ?, ?, ?, ?)",
                    study.id(),
                    station.name(),
                    bench.simulated(),
                    setup.program(),
                    setup.programDigest(),
                    setup.files().limits().digest(),
                    bench.clock().now().toString());
            for (InstrumentId instrument : station.instruments()) {
                sql.execute(
                        "INSERT INTO instrument (setup_id, role, maker, model, serial, firmware) VALUES (?, ?, ?, ?, ?, ?)",
                        id,
                        instrument.role(),
                        instrument.maker(),
                        instrument.model(),
                        instrument.serial(),
                        instrument.firmware());
            }
            for (Limit limit : setup.limits().values()) {
                sql.execute(
                        "INSERT INTO test_limit (setup_id, test_number, test, unit, low, high, mode, hard_bin, soft_bin, confirmed) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                        id,
                        limit.number(),
                        limit.test(),
                        limit.dimension().symbol(),
                        Columns.finite(limit.low()),
                        Columns.finite(limit.high()),
                        limit.mode(),
                        limit.hardBin(),
                        limit.softBin(),
                        limit.confirmed());
            }
            return new SetupRecord(id);
        });
    }
}
