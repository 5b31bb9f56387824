package flashate.core.store;

import flashate.core.setup.SetupFiles;
import flashate.core.study.Lot;
import flashate.core.study.LotPlan;
import flashate.core.study.Plan;
import flashate.core.study.PlanFile;
import flashate.core.study.Provenance;
import flashate.core.study.Study;
import flashate.core.text.SourceText;
import flashate.hal.InstrumentId;
import flashate.hal.input.Location;
import flashate.hal.input.Spelling;
import flashate.life.data.Condition;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/** Books studies and reads them back. */
public final class StudyStore {
    private final Lab lab;

    StudyStore(Lab lab) {
        this.lab = lab;
    }

    public Study create(PlanFile file) {
        Plan plan = file.plan();
        SetupFiles files = file.setup().files();
        return lab.change(sql -> {
            if (names().contains(plan.study())) {
                throw Location.of(file.source().name())
                        .error("the study " + Spelling.quote(plan.study()) + " already exists in " + lab.folder()
                                + "; see 'ate study status', or give this one another name");
            }
            long id = Columns.insert(
                    sql,
                    "INSERT INTO study (name, program, use_kelvin, use_volts, life_modes) VALUES (?, ?, ?, ?, ?)",
                    plan.study(),
                    plan.program(),
                    Columns.finite(plan.use().kelvin()),
                    Columns.finite(plan.use().volts()),
                    Columns.joined(plan.lifeModes()));
            Map.of("plan", file.source(), "device", files.device(), "board", files.board(), "limits", files.limits())
                    .forEach((kind, text) -> sql.execute(
                            "INSERT INTO study_file (study_id, kind, name, content) VALUES (?, ?, ?, ?)",
                            id,
                            kind,
                            text.name(),
                            text.text()));
            plan.lots().forEach(lot -> book(sql, id, lot));
            return new Study(id, plan, files);
        });
    }

    private static void book(Handle sql, long study, LotPlan lot) {
        long id = Columns.insert(
                sql,
                "INSERT INTO lot (study_id, name, units, temp_c, volts) VALUES (?, ?, ?, ?, ?)",
                study,
                lot.name(),
                lot.units(),
                lot.celsius(),
                lot.volts());
        lot.readoutHours()
                .forEach(hours -> sql.execute("INSERT INTO planned_readout (lot_id, hours) VALUES (?, ?)", id, hours));
        try (PreparedBatch units = sql.prepareBatch("INSERT INTO unit (lot_id, serial, socket) VALUES (?, ?, ?)")) {
            IntStream.rangeClosed(1, lot.units()).forEach(unit -> units.add(id, lot.serial(unit), unit));
            units.execute();
        }
    }

    public List<String> names() {
        return lab.read(sql -> sql.select("SELECT name FROM study ORDER BY id")
                .mapTo(String.class)
                .list());
    }

    public Study named(String name) {
        return find(name)
                .orElseThrow(
                        () -> Location.of(lab.folder().toString()).error(Spelling.unknown("study", name, names())));
    }

    public Optional<Study> find(String name) {
        return lab.read(sql -> sql.select("SELECT * FROM study WHERE name = ?", name)
                .map((row, context) -> {
                    long id = row.getLong("id");
                    Condition use = new Condition(
                            Columns.optional(row, "use_kelvin").orElse(Double.NaN),
                            Columns.optional(row, "use_volts").orElse(Double.NaN),
                            Double.NaN);
                    Plan plan = new Plan(
                            name,
                            row.getString("program"),
                            use,
                            new LinkedHashSet<>(Columns.names(row, "life_modes")),
                            lotPlans(sql, id));
                    return new Study(
                            id,
                            plan,
                            new SetupFiles(file(sql, id, "device"), file(sql, id, "board"), file(sql, id, "limits")));
                })
                .findOne());
    }

    private static SourceText file(Handle sql, long study, String kind) {
        return sql.select("SELECT name, content FROM study_file WHERE study_id = ? AND kind = ?", study, kind)
                .map((row, context) -> new SourceText(row.getString("name"), row.getString("content")))
                .one();
    }

    private static List<LotPlan> lotPlans(Handle sql, long study) {
        return sql.select("SELECT * FROM lot WHERE study_id = ? ORDER BY id", study)
                .map((row, context) -> new LotPlan(
                        row.getString("name"),
                        row.getInt("units"),
                        row.getDouble("temp_c"),
                        row.getDouble("volts"),
                        sql.select(
                                        "SELECT hours FROM planned_readout WHERE lot_id = ? ORDER BY hours",
                                        row.getLong("id"))
                                .mapTo(double.class)
                                .list()))
                .list();
    }

    public List<Lot> lots(Study study) {
        return study.plan().lots().stream().map(lot -> lot(study, lot)).toList();
    }

    public Lot lot(Study study, LotPlan plan) {
        return lab.read(sql -> LotReader.read(sql, study, plan));
    }

    /** What has produced the study's results so far. */
    public List<Provenance> provenance(Study study) {
        return lab.read(sql -> sql
                .select("SELECT * FROM setup WHERE study_id = ? ORDER BY id", study.id())
                .map((row, context) -> new Provenance(
                        row.getString("bench"),
                        row.getBoolean("simulated"),
                        row.getString("program"),
                        row.getString("program_sha256"),
                        row.getString("limits_sha256"),
                        instruments(sql, row.getLong("id"))))
                .list()
                .stream()
                .distinct()
                .toList());
    }

    public boolean simulated(Study study) {
        return provenance(study).stream().anyMatch(Provenance::simulated);
    }

    private static List<InstrumentId> instruments(Handle sql, long setup) {
        return sql.select("SELECT * FROM instrument WHERE setup_id = ? ORDER BY role, serial", setup)
                .map((row, context) -> new InstrumentId(
                        row.getString("role"),
                        row.getString("maker"),
                        row.getString("model"),
                        row.getString("serial"),
                        row.getString("firmware")))
                .list();
    }
}
