package flashate.life.fit;

import java.util.function.DoubleUnaryOperator;

/** Where a rising function of ln hours crosses zero. */
public final class Roots {
    private static final double FURTHEST = 700;

    private Roots() {}

    /** By bisection, which minds neither infinities nor flat tails. */
    public static double rising(DoubleUnaryOperator function) {
        double low = -FURTHEST;
        double high = FURTHEST;
        for (int halving = 0; halving < 60; halving++) {
            double middle = (low + high) / 2;
            if (function.applyAsDouble(middle) >= 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
