package flashate.sim.circuit;

/** Shockley's law from anode to cathode, going straight above the knee, where the series resistance takes over. */
public record Diode(double saturationAmps, double thermalVolts, double kneeVolts) implements Element {
    private static final double SERIES_OHMS = 10;
    private static final double VOLTS_A_KELVIN = 8.617333262e-5;
    private static final double NOMINAL_KELVIN = 300.15;
    private static final double BAND_GAP_VOLTS = 1.11;
    /** Further into reverse than this many thermal voltages, the exponential is lost in rounding. */
    private static final double FULLY_OFF = -40;

    /** SPICE's default diode (IS = 1e-14 A at 27 °C) and its temperature law. It is not fitted to any flash part. */
    public static Diode generic(double area, double celsius) {
        double ratio = (celsius + 273.15) / NOMINAL_KELVIN;
        double thermalVolts = VOLTS_A_KELVIN * NOMINAL_KELVIN * ratio;
        double saturationAmps =
                1e-14 * area * Math.pow(ratio, 3) * Math.exp((ratio - 1) * BAND_GAP_VOLTS / thermalVolts);
        return new Diode(
                saturationAmps, thermalVolts, thermalVolts * Math.log(thermalVolts / (SERIES_OHMS * saturationAmps)));
    }

    @Override
    public double amps(double volts) {
        return saturationAmps * (growth(volts) - 1) + Math.max(0, volts - kneeVolts) / SERIES_OHMS;
    }

    @Override
    public double siemens(double volts) {
        return saturationAmps * growth(volts) / thermalVolts;
    }

    private double growth(double volts) {
        double exponent = Math.min(volts, kneeVolts) / thermalVolts;
        return exponent < FULLY_OFF ? 0 : Math.exp(exponent);
    }
}
