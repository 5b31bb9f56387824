package flashate.life.data;

import java.util.List;

/** Units that share a lifetime and a condition. {@code modes} and {@code lot} may be empty. */
public record LifeRow(int count, Lifetime lifetime, Condition condition, List<String> modes, String lot) {
    public LifeRow {
        if (count < 1) {
            throw new IllegalArgumentException("a row needs at least one unit, found " + count);
        }
        modes = List.copyOf(modes);
    }

    public LifeRow(int count, Lifetime lifetime, Condition condition) {
        this(count, lifetime, condition, List.of(), "");
    }

    public LifeRow withCount(int units) {
        return new LifeRow(units, lifetime, condition, modes, lot);
    }
}
