package flashate.api;

/** A number whose type says its unit, so that volts cannot be passed for amperes. */
public sealed interface Quantity permits Volts, Amps, Seconds, Count {
    /** In volts, amperes or seconds, or a plain count. */
    double value();
}
