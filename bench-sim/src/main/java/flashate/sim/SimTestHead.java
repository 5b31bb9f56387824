package flashate.sim;

import flashate.hal.BenchClock;
import flashate.hal.BenchFault;
import flashate.hal.DeviceSupply;
import flashate.hal.Force;
import flashate.hal.PinDriver;
import flashate.hal.Pmu;
import flashate.hal.ReadBurst;
import flashate.hal.Sample;
import flashate.hal.Sampling;
import flashate.hal.SocketRouter;
import flashate.hal.WriteBurst;
import flashate.hal.spec.Pinout;
import flashate.sim.part.SimulatedPart;
import java.nio.IntBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The simulated sites, and the four instruments that work on them. Each charges the clock what real work would take. */
final class SimTestHead {
    /** The current ranges of a per-pin PMU such as the NI PXIe-6570's. */
    private static final List<Double> RANGES_AMPS = List.of(2e-6, 32e-6, 128e-6, 2e-3, 32e-3);

    private static final Duration RELAY_TIME = Duration.ofMillis(5);

    final SocketRouter router = new Router();
    final Pmu pmu = new PinPmu();
    final DeviceSupply supply = new Supply();
    final PinDriver driver = new Driver();

    private final List<SimSite> sites;
    private final BenchClock clock;
    private final Supplier<SimBoard> board;

    SimTestHead(int siteCount, BenchClock clock, Supplier<SimBoard> board) {
        sites = Stream.generate(SimSite::new).limit(siteCount).toList();
        this.clock = clock;
        this.board = board;
    }

    private SimSite site(int number) {
        if (number < 0 || number >= sites.size()) {
            throw new BenchFault("there is no site " + number + "; this bench has sites 0 to " + (sites.size() - 1));
        }
        return sites.get(number);
    }

    private <T> Map<Integer, T> onEach(Set<Integer> numbers, Duration taking, Function<Integer, T> work) {
        Map<Integer, T> results = new TreeMap<>();
        numbers.forEach(number -> results.put(number, work.apply(number)));
        clock.sleep(taking);
        return results;
    }

    private final class Router implements SocketRouter {
        @Override
        public int siteOf(int socket) {
            return (socket - 1) % sites.size();
        }

        @Override
        public void connect(Set<Integer> sockets) {
            if (sockets.stream().map(this::siteOf).distinct().count() < sockets.size()) {
                throw new BenchFault("two of the sockets " + sockets + " are wired to one site");
            }
            disconnect();
            for (int socket : sockets) {
                SimulatedPart part = board.get().parts().get(socket);
                if (part != null) {
                    site(siteOf(socket))
                            .join(part, board.get().contactFaults(socket), SimulatedPart.ROOM_CELSIUS, clock.elapsed());
                }
            }
            clock.sleep(RELAY_TIME);
        }

        @Override
        public void disconnect() {
            if (sites.stream().anyMatch(SimSite::live)) {
                throw new BenchFault("the relays were asked to switch while an output is on");
            }
            sites.forEach(SimSite::part);
        }
    }

    private final class PinPmu implements Pmu {
        @Override
        public void apply(Set<Integer> numbers, Map<String, Force> forces) {
            Map<String, Force> ranged = new LinkedHashMap<>(forces);
            ranged.replaceAll((pin, force) -> force instanceof Force.Voltage held
                    ? new Force.Voltage(held.volts(), rangeFor(held.rangeAmps()))
                    : force);
            numbers.forEach(number -> site(number).applyPins(ranged));
        }

        private double rangeFor(double amps) {
            return RANGES_AMPS.stream()
                    .filter(range -> range >= amps * (1 - 1e-9))
                    .findFirst()
                    .orElseThrow(() -> new BenchFault("the PMU has no range for " + amps + " A"));
        }

        @Override
        public Map<Integer, Map<String, Sample>> measure(Set<Integer> numbers, List<String> pins, Sampling sampling) {
            return onEach(
                    numbers,
                    sampling.settle().plus(sampling.aperture()),
                    number -> site(number).measure(pins));
        }

        @Override
        public double widestRangeAmps() {
            return Collections.max(RANGES_AMPS);
        }

        @Override
        public void release(Set<Integer> numbers) {
            apply(numbers, Map.of());
        }
    }

    private final class Supply implements DeviceSupply {
        @Override
        public void apply(Set<Integer> numbers, Force force) {
            numbers.forEach(number -> site(number).applySupply(force));
        }

        @Override
        public Map<Integer, Sample> measure(Set<Integer> numbers, Sampling sampling) {
            return onEach(
                    numbers,
                    sampling.settle().plus(sampling.aperture()),
                    number -> Objects.requireNonNull(
                            site(number).measure(List.of(Pinout.VCC)).get(Pinout.VCC)));
        }

        @Override
        public void off(Set<Integer> numbers) {
            numbers.forEach(number -> site(number).applySupply(null));
        }
    }

    private final class Driver implements PinDriver {
        @Override
        public void write(Set<Integer> numbers, WriteBurst burst) {
            numbers.forEach(number -> site(number).write(burst, clock.elapsed()));
            clock.sleep(burst.duration());
        }

        @Override
        public Map<Integer, IntBuffer> read(Map<Integer, Double> strobeNsBySite, ReadBurst burst) {
            return onEach(
                    strobeNsBySite.keySet(),
                    burst.duration(),
                    number -> IntBuffer.wrap(site(number)
                            .read(burst, Objects.requireNonNull(strobeNsBySite.get(number)), clock.elapsed())));
        }

        @Override
        public void release(Set<Integer> numbers) {
            numbers.forEach(number -> site(number).stopDriving());
        }
    }
}
