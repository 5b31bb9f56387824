package flashate.life.fit;

/** A figure with its Fisher (Wald) and its profile likelihood-ratio bounds. */
public record Estimate(double value, Bounds fisher, Bounds likelihoodRatio) {}
