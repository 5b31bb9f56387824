package flashate.life.fit;

import flashate.life.model.StandardLaw;

/** A two-sided confidence level, between 0 and 1. */
public record Confidence(double level) {
    public Confidence {
        if (!(level > 0 && level < 1)) {
            throw new IllegalArgumentException("a confidence level lies between 0 and 1, found " + level);
        }
    }

    /** How many standard errors each bound lies from the estimate. */
    double normalQuantile() {
        return StandardLaw.NORMAL.quantile((1 + level) / 2);
    }
}
