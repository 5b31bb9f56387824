package flashate.life.fit;

/** Confidence bounds. An end that the data do not bound is NaN. */
public record Bounds(double lower, double upper) {
    public static final Bounds NONE = new Bounds(Double.NaN, Double.NaN);

    Bounds finite() {
        return new Bounds(Double.isFinite(lower) ? lower : Double.NaN, Double.isFinite(upper) ? upper : Double.NaN);
    }

    public boolean hasLower() {
        return !Double.isNaN(lower);
    }

    public boolean hasUpper() {
        return !Double.isNaN(upper);
    }

    public boolean contains(double value) {
        return !(value < lower) && !(value > upper);
    }
}
