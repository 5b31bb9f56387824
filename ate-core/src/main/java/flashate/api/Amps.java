package flashate.api;

/** A current, positive into the part. */
public record Amps(double value) implements Quantity {
    public static Amps milli(double milliamps) {
        return new Amps(milliamps / 1e3);
    }

    public static Amps micro(double microamps) {
        return new Amps(microamps / 1e6);
    }
}
