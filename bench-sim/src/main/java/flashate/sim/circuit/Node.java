package flashate.sim.circuit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A point of a circuit. A fixed one is held at its voltage; the others are solved for. */
final class Node {
    /** An element as one of its ends sees it; {@code sign} is 1 at its first terminal and -1 at its second. */
    record Branch(Element element, Node other, int sign) {}

    final List<Branch> branches = new ArrayList<>();
    double volts;
    boolean fixed;

    @Nullable
    Source source;

    /** The current that flows from here into the circuit's elements. */
    double loadAmps() {
        double amps = 0;
        for (Branch branch : branches) {
            amps += branch.sign() * branch.element().amps(branch.sign() * (volts - branch.other().volts));
        }
        return amps;
    }

    /** What Kirchhoff's current law leaves over; zero at the solution. */
    double excessAmps() {
        return loadAmps() + (source == null ? 0 : source.amps(volts));
    }
}
