package flashate.core.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jdbi.v3.core.Handle;

/** Brings a database to this version's format by running the numbered scripts that it has not yet had. */
final class Migrations {
    /** Script n makes format n. A released script is never edited. */
    private static final List<String> SCRIPTS = List.of("001-studies.sql");

    private Migrations() {}

    static void bringUpToDate(Lab lab) {
        if (lab.read(sql -> version(sql, lab)) == SCRIPTS.size()) {
            return;
        }
        lab.read(sql ->
                sql.createQuery("PRAGMA journal_mode = WAL").mapTo(String.class).one());
        lab.write(sql -> {
            // Asked again under the write lock, as another process may have got here first.
            for (int version = version(sql, lab); version < SCRIPTS.size(); version++) {
                sql.createScript(script(SCRIPTS.get(version))).executeAsSeparateStatements();
                sql.execute("INSERT INTO schema_version (version) VALUES (?)", version + 1);
            }
        });
    }

    private static int version(Handle sql, Lab lab) {
        List<String> tables = sql.createQuery("SELECT name FROM sqlite_master WHERE type = 'table'")
                .mapTo(String.class)
                .list();
        if (tables.isEmpty()) {
            return 0;
        }
        if (!tables.contains("schema_version")) {
            throw lab.location().error("this database is not a Flash ATE lab; it was left untouched");
        }
        int version = sql.createQuery("SELECT MAX(version) FROM schema_version")
                .mapTo(int.class)
                .one();
        if (version > SCRIPTS.size()) {
            throw lab.location()
                    .error("written by a newer Flash ATE (format " + version + "; this one reads up to "
                            + SCRIPTS.size() + "). It was left untouched; upgrade to open it");
        }
        return version;
    }

    private static String script(String name) {
        try (InputStream in = Objects.requireNonNull(Migrations.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
