package flashate.core.executive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Switches things off one after another, going on past any that cannot be reached. */
public final class Shutdown {
    private static final Logger LOG = LoggerFactory.getLogger(Shutdown.class);

    private final List<String> unreached = new ArrayList<>();
    // A second Ctrl-C must not cut the shutdown short; it is raised again afterwards.
    private final boolean interrupted = Thread.interrupted();

    public Shutdown attempt(String what, Runnable action) {
        try {
            action.run();
        } catch (RuntimeException failure) {
            LOG.error("Could not switch off {}", what, failure);
            unreached.add(what + " (" + failure.getMessage() + ")");
        }
        return this;
    }

    /** A warning for the operator if anything may still be on. */
    public Optional<String> finish() {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return unreached.isEmpty()
                ? Optional.empty()
                : Optional.of("OUTPUTS MAY STILL BE ON. Could not reach " + String.join("; ", unreached)
                        + ". Switch off by hand before touching the board.");
    }
}
