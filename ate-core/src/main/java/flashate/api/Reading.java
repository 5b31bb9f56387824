package flashate.api;

/** A measured value. Unless it is in range, the true value lies at or beyond it, away from zero. */
public record Reading<Q extends Quantity>(Q quantity, Range range) {
    /** Whether the value can be taken as it stands. */
    public enum Range {
        IN_RANGE,
        /** The source reached its compliance limit. */
        CLAMPED,
        /** The meter, or a search, reached the end of its range. */
        OVER_RANGE
    }

    public static <Q extends Quantity> Reading<Q> of(Q quantity) {
        return new Reading<>(quantity, Range.IN_RANGE);
    }

    public double value() {
        return quantity.value();
    }
}
