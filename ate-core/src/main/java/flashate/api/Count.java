package flashate.api;

/** A number with no unit, such as failing bits or an ID code. */
public record Count(double value) implements Quantity {}
