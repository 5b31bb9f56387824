package flashate.app.plot;

/** A place in a plot's own units. */
public record Point(double x, double y) {}
