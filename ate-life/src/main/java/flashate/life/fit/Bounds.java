package flashate.life.fit;

/** Confidence bounds. An end that the data do not bound is NaN. */
public record Bounds(double lower, double upper) {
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
