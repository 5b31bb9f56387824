package flashate.core.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Values that need translating on their way into or out of a column. */
final class Columns {
    private Columns() {}

    /** A level not given (NaN) or a limit not set (infinite) is stored as NULL. */
    static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    static OptionalDouble optional(ResultSet row, String column) throws SQLException {
        double value = row.getDouble(column);
        return row.wasNull() ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    static String joined(Collection<String> names) {
        return String.join("|", names);
    }

    static List<String> names(ResultSet row, String column) throws SQLException {
        String joined = row.getString(column);
        return joined.isEmpty() ? List.of() : List.of(joined.split("\\|", -1));
    }

    /** Runs an INSERT and gives the new row's id. */
    static long insert(Handle sql, String statement, @Nullable Object... values) {
        return sql.select(statement + " RETURNING id", values).mapTo(long.class).one();
    }
}
