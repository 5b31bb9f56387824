package flashate.core.bench;

/** What the wiring to one pin of one socket adds to a reading: a delay, and a current that is linear in the voltage. */
public record PinPath(double delayNs, double offsetAmps, double siemens) {
    public double leakAmps(double volts) {
        return offsetAmps + siemens * volts;
    }
}
