package flashate.hal;

/** An instrument as it names itself, kept with each result that it helped to produce. */
public record InstrumentId(String role, String maker, String model, String serial, String firmware) {}
