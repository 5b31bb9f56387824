package flashate.sim.part;

/** Weibull lives with ln eta = ln C - n ln U + B/T. */
public record AgeingLaw(double shape, double activationKelvin, double voltageExponent, double constant) {
    double scaleHours(double kelvin, double volts) {
        return StrictMath.exp(
                StrictMath.log(constant) - voltageExponent * StrictMath.log(volts) + activationKelvin / kelvin);
    }
}
