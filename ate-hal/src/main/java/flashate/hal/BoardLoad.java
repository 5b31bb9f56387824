package flashate.hal;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A lot on its board.
 *
 * @param checkpoint how many times the lab has recorded work on this lot; see {@link Bench#checkpoint}
 */
public record BoardLoad(String study, String lot, Map<Integer, String> serialBySocket, long checkpoint) {
    public BoardLoad {
        serialBySocket = Collections.unmodifiableMap(new TreeMap<>(serialBySocket));
    }
}
