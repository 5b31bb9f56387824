package flashate.hal;

import java.nio.IntBuffer;
import java.time.Duration;

/**
 * Write cycles with CE# low and OE# high. Address and data change at the start of each cycle, and the bus rests for
 * {@code pause} after every {@code groupSize} cycles, which lets a whole array be programmed in one call.
 */
public record WriteBurst(
        BusLevels levels, Edges edges, IntBuffer addresses, IntBuffer data, int groupSize, Duration pause) {
    /** The cycle's length and WE#'s low pulse, from the start of the cycle. */
    public record Edges(double periodNs, double writeFallNs, double writeRiseNs) {}

    public WriteBurst {
        if (addresses.limit() != data.limit() || groupSize < 1 || addresses.limit() % groupSize != 0) {
            throw new IllegalArgumentException(addresses.limit() + " addresses and " + data.limit()
                    + " data words do not make groups of " + groupSize);
        }
    }

    public int cycles() {
        return addresses.limit();
    }

    public Duration duration() {
        return pause.multipliedBy(cycles() / groupSize).plusNanos(Math.round(cycles() * edges.periodNs()));
    }
}
