package flashate.sim.circuit;

/** A two-terminal element whose current never falls as the voltage across it rises. */
public interface Element {
    double amps(double volts);

    /** The slope of {@link #amps}. */
    double siemens(double volts);
}
