package flashate.hal;

/** The levels that inputs are driven to, and the thresholds that outputs are compared with. */
public record BusLevels(double driveLowVolts, double driveHighVolts, double compareLowVolts, double compareHighVolts) {}
