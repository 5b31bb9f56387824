package flashate.sim.circuit;

/** Ohm's law. */
public record Resistor(double ohms) implements Element {
    @Override
    public double amps(double volts) {
        return volts / ohms;
    }

    @Override
    public double siemens(double volts) {
        return 1 / ohms;
    }
}
