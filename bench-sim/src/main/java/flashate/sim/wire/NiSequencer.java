package flashate.sim.wire;

import flashate.hal.ReadBurst;
import flashate.hal.WriteBurst;
import flashate.hal.spec.Pinout;
import flashate.sim.SimWorld;
import java.nio.IntBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a pattern's vectors, and turns those that select the part into bus cycles on each site. */
final class NiSequencer {
    private static final int LONGEST_LOOP = 0xFFFF;
    private static final int MOST_SAMPLES = 1 << 20;
    private static final double SOURCE_START_NS = 3000;

    /** A vector with its names looked up. */
    private record Step(
            NiProgram.TimeSet timing,
            int repeats,
            int loops,
            int loopsTo,
            boolean sources,
            boolean captures,
            boolean writes,
            boolean reads,
            boolean halts) {}

    private final NiProgram program;
    private final Pinout pinout;
    private final List<Step> steps = new ArrayList<>();
    private NiProgram.Waveform source = new NiProgram.Waveform(List.of());
    private NiProgram.Waveform capture = new NiProgram.Waveform(List.of());

    NiSequencer(NiPattern pattern, NiProgram program, NiPinMap pinMap, Pinout pinout) {
        this.program = program;
        this.pinout = pinout;
        List<String> signals = pattern.pins().stream().map(pinMap::signal).toList();
        List<String> labels =
                pattern.vectors().stream().map(NiPattern.Vector::label).toList();
        for (NiPattern.Vector vector : pattern.vectors()) {
            Map<String, String> opcodes = vector.opcodes();
            Predicate<String> low =
                    signal -> signals.contains(signal) && vector.states().charAt(signals.indexOf(signal)) == '0';
            source = opcodes.containsKey("source_start")
                    ? NiProgram.named(program.waveforms, opcodes.get("source_start"))
                    : source;
            capture = opcodes.containsKey("capture_start")
                    ? NiProgram.named(program.waveforms, opcodes.get("capture_start"))
                    : capture;
            boolean selected = low.test(Pinout.CHIP_ENABLE);
            steps.add(new Step(
                    NiProgram.named(program.timeSets, vector.timeSet()),
                    count(opcodes.getOrDefault("repeat", "1")),
                    opcodes.containsKey("set_loop") ? count(opcodes.get("set_loop")) : 0,
                    opcodes.containsKey("end_loop") ? labels.indexOf(opcodes.get("end_loop")) : -1,
                    opcodes.containsKey("source"),
                    opcodes.containsKey("capture"),
                    selected && low.test(Pinout.WRITE_ENABLE) && !low.test(Pinout.OUTPUT_ENABLE),
                    selected && low.test(Pinout.OUTPUT_ENABLE) && !low.test(Pinout.WRITE_ENABLE),
                    opcodes.containsKey("halt")));
        }
    }

    private int count(String operand) {
        int count = operand.startsWith("reg") ? program.registers.getOrDefault(operand, 0) : Integer.parseInt(operand);
        if (count < 1 || count > LONGEST_LOOP) {
            throw new NiCall.Failure("A count of " + count + " is out of range");
        }
        return count;
    }

    /** The signals that the last sample leaves high. */
    Set<String> heldHigh() {
        int last = source.samples.length == 0 ? 0 : source.samples[source.samples.length - 1];
        return source.signals.stream()
                .filter(signal -> ((last >> position(source, signal)) & 1) == 1)
                .collect(Collectors.toSet());
    }

    private static int position(NiProgram.Waveform waveform, String signal) {
        return waveform.signals.size() - 1 - waveform.signals.indexOf(signal);
    }

    /** A bus's value in each sample. */
    private static int[] unpack(NiProgram.Waveform waveform, List<String> bus) {
        int[] values = new int[waveform.samples.length];
        for (int bit = 0; bit < bus.size(); bit++) {
            int from = position(waveform, bus.get(bit));
            for (int i = 0; i < values.length && from < waveform.signals.size(); i++) {
                values[i] |= ((waveform.samples[i] >> from) & 1) << bit;
            }
        }
        return values;
    }

    /** Gives each site's captured samples. */
    Map<Integer, int[]> burst(SimWorld world, List<Integer> sites) {
        int[] addresses = unpack(source, pinout.address());
        int[] data = unpack(source, pinout.data());
        Cycles cycles = new Cycles(world, sites, addresses, data);
        Deque<int[]> loops = new ArrayDeque<>();
        int sample = -1;
        for (int at = 0; at < steps.size(); ) {
            Step step = steps.get(at);
            if (step.sources() && (++sample >= addresses.length || cycles.nowNs < SOURCE_START_NS)) {
                throw new NiCall.Failure("The source waveform has no sample ready");
            }
            cycles.run(step, sample);
            if (step.loops() > 0) {
                loops.push(new int[] {step.loops()});
            }
            boolean again = step.loopsTo() >= 0 && --loops.element()[0] > 0;
            if (step.loopsTo() >= 0 && !again) {
                loops.pop();
            }
            at = step.halts() ? steps.size() : again ? step.loopsTo() : at + 1;
        }
        return cycles.finish();
    }

    /** Gathers evenly spaced writes, and all captured reads, so that the parts get them in bulk. */
    private final class Cycles {
        private final SimWorld world;
        private final List<Integer> sites;
        private final int[] addresses;
        private final int[] data;
        private final IntStream.Builder readAddresses = IntStream.builder();
        private @Nullable Step writing;
        private @Nullable Step reading;
        private int firstWrite;
        private int writes;
        private double firstWriteNs;
        private double spacingNs;
        private double nowNs;

        Cycles(SimWorld world, List<Integer> sites, int[] addresses, int[] data) {
            this.world = world;
            this.sites = sites;
            this.addresses = addresses;
            this.data = data;
        }

        void run(Step step, int sample) {
            if (step.writes() && step.sources()) {
                spacingNs = writes == 1 ? nowNs - firstWriteNs : spacingNs;
                if (writes == 0 || Math.abs(firstWriteNs + writes * spacingNs - nowNs) > 0.5) {
                    flushWrites();
                    firstWrite = sample;
                    firstWriteNs = nowNs;
                    writing = step;
                }
                writes++;
            } else if (step.captures() && step.reads()) {
                reading = step;
                readAddresses.add(addresses[sample]);
            }
            nowNs += step.repeats() * step.timing().periodNs;
        }

        private void flushWrites() {
            if (writing != null && writes > 0) {
                NiProgram.Pulse pulse = writing.timing().pulse(Pinout.WRITE_ENABLE);
                WriteBurst burst = new WriteBurst(
                        program.levels,
                        new WriteBurst.Edges(spacingNs, pulse.fallNs(), pulse.riseNs()),
                        IntBuffer.wrap(addresses).slice(firstWrite, writes),
                        IntBuffer.wrap(data).slice(firstWrite, writes),
                        writes,
                        Duration.ZERO);
                Duration start = world.clock().elapsed().plusNanos(Math.round(firstWriteNs));
                sites.forEach(site -> world.site(site).write(burst, start));
            }
            writes = 0;
        }

        Map<Integer, int[]> finish() {
            flushWrites();
            Map<Integer, int[]> captured = new HashMap<>();
            int[] read = readAddresses.build().toArray();
            if (read.length > MOST_SAMPLES) {
                throw new NiCall.Failure("The capture memory is full");
            }
            if (reading != null) {
                NiProgram.TimeSet timing = reading.timing();
                ReadBurst burst = new ReadBurst(
                        program.levels,
                        new ReadBurst.Edges(
                                timing.periodNs,
                                timing.pulse(Pinout.CHIP_ENABLE).fallNs(),
                                timing.pulse(Pinout.OUTPUT_ENABLE).fallNs()),
                        IntBuffer.wrap(read));
                sites.forEach(site -> captured.put(
                        site,
                        pack(world.site(site)
                                .read(
                                        burst,
                                        timing.strobeNsBySite.getOrDefault(site, 0.0),
                                        world.clock().elapsed()))));
            }
            world.clock().sleep(Duration.ofNanos(Math.round(nowNs)));
            return captured;
        }

        private int[] pack(int[] words) {
            int[] samples = new int[words.length];
            List<String> bus = pinout.data();
            for (int bit = 0; bit < bus.size(); bit++) {
                int to = position(capture, bus.get(bit));
                for (int i = 0; i < words.length && to < capture.signals.size(); i++) {
                    samples[i] |= ((words[i] >> bit) & 1) << to;
                }
            }
            return samples;
        }
    }
}
