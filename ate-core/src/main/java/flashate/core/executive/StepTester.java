package flashate.core.executive;

import flashate.api.Amps;
import flashate.api.Bias;
import flashate.api.Need;
import flashate.api.PerSite;
import flashate.api.PinReadings;
import flashate.api.Pins;
import flashate.api.Quantity;
import flashate.api.ReadEdge;
import flashate.api.Reading;
import flashate.api.Seconds;
import flashate.api.Step;
import flashate.api.Tester;
import flashate.api.Volts;
import flashate.api.Words;
import flashate.core.result.Measurement;
import flashate.core.setup.Limit;
import flashate.core.setup.TestSetup;
import flashate.hal.BenchClock;
import flashate.hal.BenchFault;
import flashate.hal.Sample;
import flashate.hal.spec.Amount;
import flashate.hal.spec.Dimension;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The {@link Tester} that one step sees: it measures on the sites still in the step and judges what is recorded. */
final class StepTester implements Tester {
    private final TestSetup setup;
    private final Step step;
    private final BenchClock clock;
    private final SitePower power;
    private final DcMeasurements dc;
    private final BusCycles bus;
    private final Map<Integer, SiteLog> logs;
    private final Set<Integer> skipped = new TreeSet<>();
    private Set<Integer> sites;

    StepTester(TestSetup setup, Step step, SocketGroup group, Map<Integer, SiteLog> logs) {
        this.setup = setup;
        this.step = step;
        this.logs = logs;
        clock = group.clock;
        power = group.power;
        dc = group.dc;
        bus = group.bus;
        sites = new TreeSet<>(logs.keySet());
    }

    void run() {
        step.method().accept(this);
        for (int site : sites) {
            for (String test : step.tests()) {
                if (!log(site).has(test)) {
                    throw new ProgramFault("it set no result for the test '" + test + "'");
                }
            }
        }
    }

    private SiteLog log(int site) {
        return Objects.requireNonNull(logs.get(site));
    }

    /** Does instrument work that the step has declared, unless no site is left. */
    private <T> PerSite<T> using(Need need, Supplier<Map<Integer, T>> work) {
        BenchFault.throwIfInterrupted();
        requireDeclared(need);
        return new PerSite<>(sites.isEmpty() ? Map.of() : work.get());
    }

    private void requireDeclared(Need need) {
        if (!step.needs().contains(need)) {
            throw new ProgramFault("it uses " + need + " without declaring that need");
        }
    }

    @Override
    public <T> PerSite<T> each(T value) {
        return new PerSite<>(sites.stream().collect(Collectors.toMap(site -> site, site -> value)));
    }

    @Override
    public void powerUp(Volts vcc) {
        skip(new PerSite<>(logs).map(SiteLog::failedContinuity));
        power.supplyVolts(sites, dc.withinRating(vcc));
    }

    @Override
    public PinReadings<Volts> forceCurrent(Pins pins, Amps current, Volts clamp, Bias others) {
        return readings(
                using(Need.PIN_MEASUREMENTS, () -> dc.forceCurrent(sites, pins, current, clamp, others)), Volts::new);
    }

    @Override
    public PinReadings<Amps> forceVoltage(Bias bias, Amps range) {
        return readings(using(Need.PIN_MEASUREMENTS, () -> dc.forceVoltage(sites, bias, range)), Amps::new);
    }

    @Override
    public PerSite<Reading<Amps>> supplyCurrent(Bias bias) {
        return using(Need.SUPPLY_MEASUREMENTS, () -> dc.supplyCurrent(sites, bias))
                .map(sample -> reading(sample, Amps::new));
    }

    @Override
    public void write(Words addresses, Words data, int groupSize, Seconds pause) {
        using(Need.PATTERNS, () -> {
            bus.write(sites, addresses, data, groupSize, duration(pause));
            return Map.of();
        });
    }

    @Override
    public PerSite<Words> read(Words addresses, ReadEdge edge, PerSite<Seconds> delay) {
        PerSite<Seconds> delays = each(true).with(delay, (underTest, seconds) -> seconds);
        if (delays.bySite().size() != sites.size()) {
            throw new ProgramFault("a read needs a delay for every site under test");
        }
        if (delays.values().anyMatch(seconds -> !seconds.equals(relaxedDelay()))) {
            requireDeclared(Need.EDGE_TIMING);
        }
        return using(Need.PATTERNS, () -> bus.read(delays.bySite(), addresses, edge));
    }

    @Override
    public Seconds relaxedDelay() {
        return bus.relaxedDelay();
    }

    @Override
    public void pause(Seconds time) {
        clock.sleep(duration(time));
    }

    @Override
    public void record(String test, PinReadings<?> readings) {
        judged(test, readings.byPin()).bySite().forEach((site, measurements) -> measurements.forEach(log(site)::add));
    }

    @Override
    public <Q extends Quantity> void record(String test, PerSite<Reading<Q>> readings) {
        record(test, new PinReadings<>(readings.map(reading -> Map.of("", reading))));
    }

    @Override
    public PerSite<Boolean> wouldFail(String test, PinReadings<?> readings) {
        return judged(test, readings.byPin())
                .map(measurements -> !measurements.stream().allMatch(Measurement::passed));
    }

    private PerSite<List<Measurement>> judged(
            String test, PerSite<? extends Map<String, ? extends Reading<?>>> readings) {
        if (!step.tests().contains(test)) {
            throw new ProgramFault("it records the test '" + test + "' without declaring it");
        }
        Limit limit = setup.limit(test);
        return each(limit)
                .with(
                        readings,
                        (row, byPin) -> byPin.entrySet().stream()
                                .map(pin -> judged(row, pin.getKey(), pin.getValue()))
                                .toList());
    }

    private static Measurement judged(Limit limit, String pin, Reading<?> reading) {
        Dimension dimension = dimension(reading.quantity());
        if (dimension != limit.dimension()) {
            throw new ProgramFault("the test '" + limit.test() + "' got " + dimension.description()
                    + ", but its limit is " + limit.dimension().description());
        }
        Sample sample =
                new Sample(reading.value(), Sample.State.valueOf(reading.range().name()));
        Limit.Judgement judgement = limit.judge(sample);
        if (judgement == Limit.Judgement.UNDECIDED) {
            String value = Double.isFinite(sample.value())
                    ? "out of range at " + new Amount(sample.value(), dimension)
                    : "not a number";
            throw new BenchFault((limit.test() + " " + pin).strip() + " cannot be judged: the reading is " + value
                    + ", and the limit is " + limit.describe());
        }
        return new Measurement(limit, pin, sample, judgement == Limit.Judgement.PASS);
    }

    @Override
    public <T> Optional<T> onSites(PerSite<Boolean> chosen, Supplier<T> measure) {
        Set<Integer> before = sites;
        sites = among(chosen);
        try {
            return sites.isEmpty() ? Optional.empty() : Optional.of(measure.get());
        } finally {
            sites = SitePower.where(before, site -> !skipped.contains(site));
        }
    }

    @Override
    public void skip(PerSite<Boolean> chosen) {
        skipped.addAll(among(chosen));
        sites = SitePower.where(sites, site -> !skipped.contains(site));
    }

    private Set<Integer> among(PerSite<Boolean> chosen) {
        return SitePower.where(sites, site -> chosen.bySite().getOrDefault(site, false));
    }

    private static Duration duration(Seconds time) {
        return Duration.ofNanos(Math.round(time.nanos()));
    }

    private static Dimension dimension(Quantity quantity) {
        if (quantity instanceof Volts) {
            return Dimension.VOLTS;
        }
        if (quantity instanceof Amps) {
            return Dimension.AMPS;
        }
        return quantity instanceof Seconds ? Dimension.SECONDS : Dimension.COUNT;
    }

    private static <Q extends Quantity> Reading<Q> reading(Sample sample, DoubleFunction<Q> unit) {
        return new Reading<>(
                unit.apply(sample.value()), Reading.Range.valueOf(sample.state().name()));
    }

    private static <Q extends Quantity> PinReadings<Q> readings(
            PerSite<Map<String, Sample>> samples, DoubleFunction<Q> unit) {
        return new PinReadings<>(samples.map(byPin -> {
            Map<String, Reading<Q>> readings = new LinkedHashMap<>();
            byPin.forEach((pin, sample) -> readings.put(pin, reading(sample, unit)));
            return readings;
        }));
    }
}
