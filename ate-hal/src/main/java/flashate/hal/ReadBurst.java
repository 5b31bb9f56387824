package flashate.hal;

import java.nio.IntBuffer;
import java.time.Duration;

/** Read cycles with WE# high. The address changes at the start of each cycle. */
public record ReadBurst(BusLevels levels, Edges edges, IntBuffer addresses) {
    /** The cycle's length and the falls of CE# and OE#, from its start. A fall at 0 holds that pin low throughout. */
    public record Edges(double periodNs, double chipEnableFallNs, double outputEnableFallNs) {}

    public int cycles() {
        return addresses.limit();
    }

    public Duration duration() {
        return Duration.ofNanos(Math.round(cycles() * edges.periodNs()));
    }
}
