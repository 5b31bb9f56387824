package flashate.core.study;

/** The stress before readout {@code number}. {@code hours} counts only time within tolerance. */
public record StressInterval(int number, StressLevel level, double hours, boolean finished) {}
