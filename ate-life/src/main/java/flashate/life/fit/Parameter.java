package flashate.life.fit;

/** A fitted parameter and its standard error. */
public record Parameter(String name, double value, double standardError) {}
