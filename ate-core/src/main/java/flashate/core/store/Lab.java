package flashate.core.store;

import flashate.hal.input.BadInputException;
import flashate.hal.input.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleCallback;
import org.jdbi.v3.core.HandleConsumer;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** An open lab folder. Every change is one transaction, on disk before the call returns. */
public final class Lab implements AutoCloseable {
    public static final String DATABASE = "lab.db";
    private static final int BUSY_WAIT_MS = 30_000;

    private final Path folder;
    private final Handle handle;

    private Lab(Path folder, Handle handle) {
        this.folder = folder;
        this.handle = handle;
    }

    public static boolean exists(Path folder) {
        return Files.exists(folder.resolve(DATABASE));
    }

    public static Lab open(Path folder) {
        if (!exists(folder)) {
            throw Location.of(folder.toString())
                    .error("no lab here; name one with --lab, or start one with 'ate study create PLAN'");
        }
        return openOrCreate(folder);
    }

    public static Lab openOrCreate(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException failure) {
            throw BadInputException.of(folder, "make the lab folder", failure);
        }
        SQLiteConfig config = new SQLiteConfig();
        config.enforceForeignKeys(true);
        config.setBusyTimeout(BUSY_WAIT_MS);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        config.setGetGeneratedKeys(false);
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl("jdbc:sqlite:" + folder.resolve(DATABASE).toAbsolutePath().toUri());
        Lab lab;
        try {
            lab = new Lab(folder, Jdbi.create(source).open());
        } catch (JdbiException failure) {
            throw unusable(folder, failure);
        }
        try {
            Migrations.bringUpToDate(lab);
            return lab;
        } catch (RuntimeException refused) {
            lab.close();
            throw refused;
        }
    }

    public Path folder() {
        return folder;
    }

    public StudyStore studies() {
        return new StudyStore(this);
    }

    Location location() {
        return Location.of(folder.resolve(DATABASE).toString());
    }

    <T> T read(HandleCallback<T, RuntimeException> query) {
        try {
            return query.withHandle(handle);
        } catch (JdbiException failure) {
            throw unusable(folder, failure);
        }
    }

    <T> T change(HandleCallback<T, RuntimeException> work) {
        return read(sql -> sql.inTransaction(work));
    }

    void write(HandleConsumer<RuntimeException> work) {
        change(work.asCallback());
    }

    static BadInputException unusable(Path folder, Exception failure) {
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        LoggerFactory.getLogger(Lab.class).error("Database failure", failure);
        return Location.of(folder.resolve(DATABASE).toString())
                .error("cannot use the lab's database: " + cause.getMessage() + ". What it already held is unchanged.");
    }

    @Override
    public void close() {
        handle.close();
    }
}
