package flashate.hal.driver.ni;

import com.sun.jna.ptr.IntByReference;
import flashate.hal.BenchFault;
import flashate.hal.BusLevels;
import flashate.hal.PinDriver;
import flashate.hal.ReadBurst;
import flashate.hal.WriteBurst;
import flashate.hal.spec.Pinout;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Bus cycles, as bursts of the fixed patterns of {@link NiSources}. */
final class NiPatterns implements PinDriver {
    /** Well within a 16-bit loop count and the capture memory. */
    private static final int MOST_LOOPS = 1 << 15;

    private static final double IDLE_NS = 100;
    private static final double LONGEST_PERIOD_NS = 40_000;
    private static final double SPARE_SECONDS = 5;
    private static final String CAPTURE = NiSources.READ + "_data";

    private final NiSession session;
    private final NiDigitalApi api;
    private final Pinout pinout;
    private final String allPins;
    private final int dataBits;
    private @Nullable BusLevels levels;

    NiPatterns(NiSession session, NiSources sources, NiFiles files) {
        this.session = session;
        api = session.api;
        pinout = sources.pinout();
        allPins = names(pinout.signals());
        dataBits = pinout.data().size();
        api.ConfigureTerminationMode(session.id, allPins, NiDigitalApi.HIGH_Z);
        for (String timeSet : NiSources.TIME_SETS) {
            api.CreateTimeSet(session.id, timeSet);
            period(timeSet, IDLE_NS);
            api.ConfigureTimeSetDriveEdges(session.id, allPins, timeSet, NiDigitalApi.NO_RETURN, 0, 0, 0, 0);
        }
        api.CreateSourceWaveformParallel(
                session.id, sources.waveformPins(sources.writePins()), NiSources.WRITE, NiDigitalApi.BROADCAST);
        api.CreateSourceWaveformParallel(
                session.id, sources.waveformPins(pinout.address()), NiSources.READ, NiDigitalApi.BROADCAST);
        api.CreateCaptureWaveformParallel(session.id, sources.waveformPins(pinout.data()), CAPTURE);
        files.patterns().forEach(pattern -> api.LoadPattern(session.id, pattern.toString()));
    }

    private static String names(List<String> pins) {
        return pins.stream().map(NiSources::niName).collect(Collectors.joining(","));
    }

    private void period(String timeSet, double periodNs) {
        api.ConfigureTimeSetPeriod(session.id, timeSet, periodNs / 1e9);
    }

    /** A fall at 0 holds the pin low for the whole cycle. */
    private void pulse(String pin, String timeSet, double fallNs, double riseNs) {
        api.ConfigureTimeSetDriveEdges(
                session.id,
                NiSources.niName(pin),
                timeSet,
                fallNs > 0 ? NiDigitalApi.RETURN_HIGH : NiDigitalApi.NO_RETURN,
                0,
                fallNs / 1e9,
                riseNs / 1e9,
                riseNs / 1e9);
    }

    private void useLevels(BusLevels wanted) {
        if (!wanted.equals(levels)) {
            levels = null;
            api.ConfigureVoltageLevels(
                    session.id,
                    allPins,
                    wanted.driveLowVolts(),
                    wanted.driveHighVolts(),
                    wanted.compareLowVolts(),
                    wanted.compareHighVolts(),
                    0);
            levels = wanted;
        }
    }

    private void burst(Set<Integer> sites, String pattern, String waveform, int[] samples, double expectedNs) {
        BenchFault.throwIfInterrupted();
        api.WriteSourceWaveformBroadcastU32(session.id, waveform, samples.length, samples);
        api.BurstPattern(
                session.id,
                NiSession.sites(sites),
                pattern,
                NiDigitalApi.TRUE,
                NiDigitalApi.TRUE,
                2 * expectedNs / 1e9 + SPARE_SECONDS);
    }

    @Override
    public void write(Set<Integer> sites, WriteBurst burst) {
        useLevels(burst.levels());
        WriteBurst.Edges edges = burst.edges();
        period("write", edges.periodNs());
        pulse(Pinout.WRITE_ENABLE, "write", edges.writeFallNs(), edges.writeRiseNs());
        double pauseNs = Math.max(IDLE_NS, (double) burst.pause().toNanos());
        int rests = (int) Math.ceil(pauseNs / LONGEST_PERIOD_NS);
        period("rest", pauseNs / rests);
        api.WriteSequencerRegister(session.id, "reg1", burst.groupSize());
        api.WriteSequencerRegister(session.id, "reg2", rests);
        int groups = burst.cycles() / burst.groupSize();
        for (int done = 0; done < groups; done += MOST_LOOPS) {
            int count = Math.min(MOST_LOOPS, groups - done);
            int first = done * burst.groupSize();
            int[] samples = new int[count * burst.groupSize()];
            Arrays.setAll(
                    samples,
                    i -> (burst.addresses().get(first + i) << dataBits)
                            | burst.data().get(first + i));
            api.WriteSequencerRegister(session.id, "reg0", count);
            burst(
                    sites,
                    NiSources.WRITE,
                    NiSources.WRITE,
                    samples,
                    samples.length * (edges.periodNs() + IDLE_NS) + count * pauseNs);
        }
    }

    @Override
    public Map<Integer, IntBuffer> read(Map<Integer, Double> strobeNsBySite, ReadBurst burst) {
        useLevels(burst.levels());
        ReadBurst.Edges edges = burst.edges();
        period("read", edges.periodNs());
        pulse(Pinout.CHIP_ENABLE, "read", edges.chipEnableFallNs(), edges.periodNs());
        pulse(Pinout.OUTPUT_ENABLE, "read", edges.outputEnableFallNs(), edges.periodNs());
        Map<Double, List<Integer>> sitesByStrobe =
                strobeNsBySite.keySet().stream().collect(Collectors.groupingBy(strobeNsBySite::get));
        sitesByStrobe.forEach((strobeNs, sites) -> api.ConfigureTimeSetCompareEdgesStrobe(
                session.id, NiSession.channels(sites, pinout.data()), "read", strobeNs / 1e9));
        Map<Integer, IntBuffer> words = new TreeMap<>();
        strobeNsBySite.keySet().forEach(site -> words.put(site, IntBuffer.allocate(burst.cycles())));
        for (int done = 0; done < burst.cycles(); done += MOST_LOOPS) {
            int[] addresses = new int[Math.min(MOST_LOOPS, burst.cycles() - done)];
            burst.addresses().get(done, addresses);
            api.WriteSequencerRegister(session.id, "reg0", addresses.length);
            burst(words.keySet(), NiSources.READ, NiSources.READ, addresses, 2.0 * addresses.length * edges.periodNs());
            fetch(words, addresses.length);
        }
        words.values().forEach(IntBuffer::flip);
        return words;
    }

    private void fetch(Map<Integer, IntBuffer> words, int samples) {
        String sites = NiSession.sites(words.keySet());
        int[] data = new int[words.size() * samples];
        IntByReference waveforms = new IntByReference();
        IntByReference samplesEach = new IntByReference();
        api.FetchCaptureWaveformU32(
                session.id, sites, CAPTURE, samples, SPARE_SECONDS, data.length, data, waveforms, samplesEach);
        if (waveforms.getValue() != words.size() || samplesEach.getValue() != samples) {
            throw NiSession.fault("captured " + samplesEach.getValue() + " of " + samples + " words on "
                    + waveforms.getValue() + " of " + words.size() + " sites");
        }
        int[] order = new int[words.size()];
        IntByReference named = new IntByReference();
        api.GetSiteResultsSiteNumbers(session.id, sites, NiDigitalApi.CAPTURE_WAVEFORM, order.length, order, named);
        if (named.getValue() != order.length
                || !Arrays.stream(order).boxed().collect(Collectors.toSet()).equals(words.keySet())) {
            throw NiSession.fault("the captures are of sites " + Arrays.toString(order) + ", not " + words.keySet());
        }
        for (int i = 0; i < order.length; i++) {
            Objects.requireNonNull(words.get(order[i])).put(data, i * samples, samples);
        }
    }

    /** Leaves one sample on the address and data pins, with the part deselected. */
    void hold(Set<Integer> sites, BusLevels wanted, int sample) {
        useLevels(wanted);
        burst(sites, NiSources.HOLD, NiSources.WRITE, new int[] {sample}, 0);
    }

    @Override
    public void release(Set<Integer> sites) {
        api.Abort(session.id);
        api.SelectFunction(session.id, NiSession.channels(sites, pinout.signals()), NiDigitalApi.OFF);
    }
}
