package flashate.hal;

import java.util.Map;
import java.util.Set;

/** The one-way delay from each pin driver to its socket, in nanoseconds by site and pin. */
public interface PathDelays {
    /** By time-domain reflectometry, which needs the connected sockets to be empty. */
    Map<Integer, Map<String, Double>> measure(Set<Integer> sites);

    /** Shifts edges and strobes so that they are right at the socket. */
    void compensate(Map<Integer, Map<String, Double>> delaysNs);
}
