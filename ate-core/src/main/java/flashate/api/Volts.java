package flashate.api;

/** A voltage against VSS. */
public record Volts(double value) implements Quantity {
    public static final Volts ZERO = new Volts(0);
}
