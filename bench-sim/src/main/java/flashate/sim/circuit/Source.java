package flashate.sim.circuit;

import flashate.hal.Force;

/** An instrument's output with its limit, as an element from its node to ground. */
record Source(Force force) implements Element {
    /** How far past its set point or clamp a source goes on reaching its limit. It keeps the equations smooth enough. */
    private static final double SOFTNESS_VOLTS = 1e-5;

    @Override
    public double amps(double volts) {
        if (force instanceof Force.Voltage held) {
            return held.rangeAmps() * Math.max(-1, Math.min(1, (volts - held.volts()) / SOFTNESS_VOLTS));
        }
        Force.Current driven = (Force.Current) force;
        return Math.copySign(Math.max(0, Math.abs(volts) - driven.clampVolts()), volts) * stiffness(driven)
                - driven.amps();
    }

    @Override
    public double siemens(double volts) {
        if (force instanceof Force.Voltage held) {
            return limited(volts) ? 0 : held.rangeAmps() / SOFTNESS_VOLTS;
        }
        return limited(volts) ? stiffness((Force.Current) force) : 0;
    }

    private static double stiffness(Force.Current driven) {
        return (Math.abs(driven.amps()) + 1e-9) / SOFTNESS_VOLTS;
    }

    boolean limited(double volts) {
        return force instanceof Force.Voltage held
                ? Math.abs(volts - held.volts()) > SOFTNESS_VOLTS
                : Math.abs(volts) > ((Force.Current) force).clampVolts();
    }
}
