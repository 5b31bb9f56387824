package flashate.life.drift;

import java.util.Locale;

/** How a value moves from its start: y = y0 + a g(t), where g may have a parameter k of its own. */
public enum PathShape {
    LINEAR("a t"),
    SQUARE_ROOT("a sqrt(t)"),
    POWER("a t^k"),
    EXPONENTIAL("a (exp(k t) - 1)"),
    SATURATING("a (1 - exp(-k t))");

    private final String formula;

    PathShape(String formula) {
        this.formula = formula;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String formula() {
        return "y = y0 + " + formula;
    }

    public int parameters() {
        return this == LINEAR || this == SQUARE_ROOT ? 1 : 2;
    }

    double at(double time, double k) {
        return switch (this) {
            case LINEAR -> time;
            case SQUARE_ROOT -> Math.sqrt(time);
            case POWER -> Math.pow(time, k);
            case EXPONENTIAL -> Math.expm1(k * time);
            case SATURATING -> -Math.expm1(-k * time);
        };
    }

    /** When g reaches a positive value; not finite if it never does. */
    double timeAt(double g, double k) {
        return switch (this) {
            case LINEAR -> g;
            case SQUARE_ROOT -> g * g;
            case POWER -> Math.pow(g, 1 / k);
            case EXPONENTIAL -> Math.log1p(g) / k;
            case SATURATING -> -Math.log1p(-g) / k;
        };
    }
}
