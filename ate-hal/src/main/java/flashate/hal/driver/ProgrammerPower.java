package flashate.hal.driver;

import flashate.hal.BenchFault;
import flashate.hal.DeviceSupply;
import flashate.hal.Force;
import flashate.hal.Sample;
import flashate.hal.Sampling;
import java.util.Map;
import java.util.Set;

/** The supply of a bench that has none of its own: the programmer powers the part, at a level that cannot be set. */
final class ProgrammerPower implements DeviceSupply {
    @Override
    public void apply(Set<Integer> sites, Force force) {}

    @Override
    public Map<Integer, Sample> measure(Set<Integer> sites, Sampling sampling) {
        throw new BenchFault("this bench has no supply that can measure");
    }

    @Override
    public void off(Set<Integer> sites) {}
}
