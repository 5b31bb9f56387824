package flashate.sim.part;

import flashate.hal.spec.Device;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A part's cells. Parts with equal contents share one copy until one of them is written. */
public final class FlashArray {
    private final char ones;
    private final int words;
    private char @Nullable [] cells;
    private boolean shared;

    FlashArray(Device device) {
        ones = (char) ((1 << device.dataBits()) - 1);
        words = device.words();
    }

    /** For reading only. A new part is erased. */
    char[] cells() {
        if (cells == null) {
            cells = new char[words];
            Arrays.fill(cells, ones);
        }
        return cells;
    }

    char[] writableCells() {
        char[] writable = shared ? cells().clone() : cells();
        cells = writable;
        shared = false;
        return writable;
    }

    void erase(int from, int to) {
        Arrays.fill(writableCells(), from, to, ones);
    }

    /** The contents as they are now, or nothing for a part never used. The caller must not change them. */
    public Optional<char[]> snapshot() {
        shared = cells != null;
        return Optional.ofNullable(cells);
    }

    /** Takes on contents that the caller will not change. */
    public void restore(char[] snapshot) {
        if (snapshot.length != words) {
            throw new IllegalArgumentException(snapshot.length + " words for a part of " + words);
        }
        cells = snapshot;
        shared = true;
    }
}
