package flashate.hal;

import java.time.Duration;
import java.time.Instant;

/** The only source of time for testing and stress, so that a simulated week passes in a moment. */
public interface BenchClock {
    /** For records. It may jump when the computer's time is set. */
    Instant now();

    /** Time since the bench was opened. It never runs backwards. */
    Duration elapsed();

    void sleep(Duration duration);
}
