package flashate.hal;

import java.util.Map;
import java.util.Set;

/** The source on each site's VCC pin. It can also drive a small current, to check that pin before it is powered. */
public interface DeviceSupply {
    void apply(Set<Integer> sites, Force force);

    /** Current under a forced voltage, on whichever range resolves it, or voltage under a forced current, by site. */
    Map<Integer, Sample> measure(Set<Integer> sites, Sampling sampling);

    void off(Set<Integer> sites);
}
