package flashate.hal;

import java.time.LocalDate;
import java.util.Optional;

/** What an instrument says of its own health, and when the bench file says that its calibration is due. */
public record SelfTest(InstrumentId instrument, boolean passed, String message, Optional<LocalDate> calibrationDue) {}
