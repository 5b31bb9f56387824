package flashate.core.result;

import flashate.core.setup.Modes;
import java.util.OptionalDouble;

/**
 * One pass of the program over one socket.
 *
 * @param reseated whether the part had just been reseated because of an OPEN
 * @param accessNs the slowest access time found, if the search ran
 */
public record Attempt(int socket, int site, boolean reseated, Verdict verdict, OptionalDouble accessNs) {
    /** An OPEN may be the socket's contact, so it stands only after a reseat. */
    public boolean awaitsReseat() {
        return !reseated && verdict.modes().contains(Modes.OPEN);
    }

    /** Whether the socket needs no further attempt. */
    public boolean settled() {
        return !awaitsReseat() && !(verdict instanceof Verdict.Errored);
    }
}
