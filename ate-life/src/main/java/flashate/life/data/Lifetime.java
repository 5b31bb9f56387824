package flashate.life.data;

/** What is known of one unit's life. */
public sealed interface Lifetime {
    /** When the unit was last seen. */
    double endHours();

    /** When it was last known to work. */
    default double lastGoodHours() {
        return endHours();
    }

    default boolean failed() {
        return true;
    }

    /** The same knowledge on a clock that runs this many times slower. */
    default Lifetime times(double factor) {
        if (this instanceof FailedBetween) {
            return new FailedBetween(lastGoodHours() * factor, endHours() * factor);
        }
        return failed() ? new FailedAt(endHours() * factor) : new Survived(endHours() * factor);
    }

    /** Failed at a known time. */
    record FailedAt(double endHours) implements Lifetime {
        public FailedAt {
            requireAfter(0, endHours);
        }
    }

    /** Failed after one readout and by the next. A start of 0 is left censoring. */
    record FailedBetween(double lastGoodHours, double endHours) implements Lifetime {
        public FailedBetween {
            requireAfter(lastGoodHours, endHours);
        }
    }

    /** Still working when last seen. */
    record Survived(double endHours) implements Lifetime {
        public Survived {
            requireAfter(0, endHours);
        }

        @Override
        public boolean failed() {
            return false;
        }
    }

    private static void requireAfter(double start, double end) {
        if (!(start >= 0 && end > start && Double.isFinite(end))) {
            throw new IllegalArgumentException("not a span of life: from " + start + " to " + end + " h");
        }
    }
}
