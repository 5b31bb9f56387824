package flashate.hal.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers as people type and read them, the same in every locale. */
public final class Numbers {
    /** A decimal number. Java's own parser would also take "NaN", "1d" and hexadecimal floats. */
    public static final String DECIMAL = "[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,4})?";

    private static final Pattern PLAIN = Pattern.compile(DECIMAL);

    private Numbers() {}

    public static OptionalDouble parse(String text) {
        String plain = text.strip().replace('\u2212', '-');
        if (!PLAIN.matcher(plain).matches()) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(plain);
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** Twelve significant digits with no trailing zeros, which hides the rounding left by unit conversions. */
    public static String plain(double value) {
        return rounded(value, 12).toPlainString();
    }

    public static BigDecimal rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    }
}
