package flashate.core.study;

import flashate.core.result.SocketResult;
import flashate.core.result.Verdict;
import java.util.Map;
import java.util.Optional;

/** A test of a lot's surviving units after {@code hours} of stress in all. Readout 0 is time zero. */
public record Readout(int number, double hours, boolean finished, Map<Unit, SocketResult> results) {
    /** The verdict on a unit, once it needs no further attempt. */
    public Optional<Verdict> settled(Unit unit) {
        return Optional.ofNullable(results.get(unit))
                .filter(SocketResult::settled)
                .map(SocketResult::verdict);
    }
}
