package flashate.life.fit;

/** A parameter, with a standard error of 0 if it was held fixed. */
public record Parameter(String name, double value, double standardError, boolean fixed) {}
