package flashate.life.model;

import java.util.Locale;
import java.util.Optional;

/** How lives spread at one condition. */
public enum Distribution {
    WEIBULL("Weibull", StandardLaw.EXTREME_VALUE, "eta"),
    LOGNORMAL("Lognormal", StandardLaw.NORMAL, "median"),
    EXPONENTIAL("Exponential", StandardLaw.EXTREME_VALUE, "mean");

    private final String title;
    private final StandardLaw law;
    private final String scaleName;

    Distribution(String title, StandardLaw law, String scaleName) {
        this.title = title;
        this.law = law;
        this.scaleName = scaleName;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return title;
    }

    public StandardLaw law() {
        return law;
    }

    public String scaleName() {
        return scaleName;
    }

    /** The name of the shape parameter, which the exponential lacks. */
    public Optional<String> shapeName() {
        return switch (this) {
            case WEIBULL -> Optional.of("beta");
            case LOGNORMAL -> Optional.of("sigma");
            case EXPONENTIAL -> Optional.empty();
        };
    }

    /** Turns the shape parameter into sigma, and back. */
    public double swapShapeAndSigma(double value) {
        return this == WEIBULL ? 1 / value : value;
    }
}
