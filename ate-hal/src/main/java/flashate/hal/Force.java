package flashate.hal;

/** What a source applies to a pin. Current counts as positive into the part. */
public sealed interface Force {
    /**
     * Holds a voltage and measures current on the smallest range that covers {@code rangeAmps}. The current stops at
     * or near the end of that range: some instruments have no separate limit.
     */
    record Voltage(double volts, double rangeAmps) implements Force {
        public Voltage {
            if (!Double.isFinite(volts) || !(rangeAmps > 0)) {
                throw new IllegalArgumentException("cannot force " + volts + " V on a range of " + rangeAmps + " A");
            }
        }
    }

    /** Drives a current and measures voltage, which stops at plus or minus {@code clampVolts}. */
    record Current(double amps, double clampVolts) implements Force {
        public Current {
            if (!Double.isFinite(amps) || !(clampVolts > 0)) {
                throw new IllegalArgumentException("cannot force " + amps + " A with a clamp of " + clampVolts + " V");
            }
        }
    }
}
