package flashate.sim;

import flashate.hal.Chamber;
import flashate.hal.StressSupply;
import flashate.sim.part.AgeingLaw;
import flashate.sim.part.SimulatedPart;
import flashate.sim.part.Wear;
import flashate.sim.part.WearMode;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** The oven and the stress supply, which between them age the board inside. */
public final class SimOven implements Chamber, StressSupply {
    private static final double RAMP_CELSIUS_A_MINUTE = 5;
    private static final double RATED_AMPS = 3;
    /** A statically biased part, whatever its state: the board's fuses and resistors are taken to hold a failed one. */
    private static final double PART_OHMS = 700;

    private final Map<WearMode, AgeingLaw> laws;
    private double celsius = SimulatedPart.ROOM_CELSIUS;
    private double targetCelsius = SimulatedPart.ROOM_CELSIUS;
    private double volts;
    private boolean tripped;
    private Collection<SimulatedPart> inside = List.of();

    SimOven(Map<WearMode, AgeingLaw> laws) {
        this.laws = laws;
    }

    void hold(Collection<SimulatedPart> parts, double atCelsius) {
        inside = parts;
        celsius = atCelsius;
    }

    void pass(Duration time) {
        double minutes = (double) time.toNanos() / 60e9;
        while (minutes > 0) {
            // On a ramp, a minute at a time at its middle temperature.
            double step = celsius == targetCelsius ? minutes : Math.min(1, minutes);
            double reach = RAMP_CELSIUS_A_MINUTE * step;
            double next = Math.max(celsius - reach, Math.min(celsius + reach, targetCelsius));
            if (volts > 0) {
                Wear.age(inside, laws, step / 60, (celsius + next) / 2 + 273.15, volts);
            }
            celsius = next;
            minutes -= step;
        }
    }

    @Override
    public void setTarget(double target) {
        targetCelsius = target;
    }

    @Override
    public double celsius() {
        return celsius;
    }

    public double targetCelsius() {
        return targetCelsius;
    }

    @Override
    public double ratedAmps() {
        return RATED_AMPS;
    }

    @Override
    public void on(Setpoint setpoint) {
        volts = inside.isEmpty()
                ? setpoint.volts()
                : Math.min(setpoint.volts(), setpoint.limitAmps() * PART_OHMS / inside.size());
        tripped = volts > setpoint.tripVolts() || read().amps() > setpoint.tripAmps();
        volts = tripped ? 0 : volts;
    }

    @Override
    public Output read() {
        return new Output(volts, inside.size() * volts / PART_OHMS, tripped);
    }

    @Override
    public void off() {
        volts = 0;
    }
}
