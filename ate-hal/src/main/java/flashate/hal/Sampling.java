package flashate.hal;

import java.time.Duration;

/** How long a pin settles before a reading, and how long the meter then integrates. */
public record Sampling(Duration settle, Duration aperture) {}
