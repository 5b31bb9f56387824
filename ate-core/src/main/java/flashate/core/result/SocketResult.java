package flashate.core.result;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Every attempt on one socket at one readout, oldest first. All are kept and the last one counts. */
public record SocketResult(int socket, List<Attempt> attempts) {
    public SocketResult {
        attempts = List.copyOf(attempts);
    }

    public SocketResult then(Attempt attempt) {
        return new SocketResult(
                socket, Stream.concat(attempts.stream(), Stream.of(attempt)).toList());
    }

    private Optional<Attempt> last() {
        return attempts.isEmpty() ? Optional.empty() : Optional.of(attempts.get(attempts.size() - 1));
    }

    public boolean settled() {
        return last().filter(Attempt::settled).isPresent();
    }

    /** Whether an OPEN was seen and no retest has yet finished. */
    public boolean awaitsReseat() {
        return !settled() && attempts.stream().anyMatch(Attempt::awaitsReseat);
    }

    /** ERROR until the socket is settled: an OPEN that was never retested is no verdict on the part. */
    public Verdict verdict() {
        return last().map(attempt -> attempt.awaitsReseat()
                        ? new Verdict.Errored("reads OPEN, but was not reseated and retested")
                        : attempt.verdict())
                .orElse(new Verdict.Errored("not reached"));
    }

    public OptionalDouble accessNs() {
        return last().map(Attempt::accessNs).orElse(OptionalDouble.empty());
    }
}
