package flashate.api;

/** A length of time. */
public record Seconds(double value) implements Quantity {
    public static final Seconds ZERO = new Seconds(0);

    public static Seconds nano(double nanoseconds) {
        return new Seconds(nanoseconds / 1e9);
    }

    public static Seconds milli(double milliseconds) {
        return new Seconds(milliseconds / 1e3);
    }

    public double nanos() {
        return value * 1e9;
    }
}
