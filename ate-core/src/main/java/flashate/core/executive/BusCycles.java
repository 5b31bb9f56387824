package flashate.core.executive;

import flashate.api.PerSite;
import flashate.api.ReadEdge;
import flashate.api.Seconds;
import flashate.api.Words;
import flashate.hal.BenchFault;
import flashate.hal.BusLevels;
import flashate.hal.ReadBurst;
import flashate.hal.WriteBurst;
import flashate.hal.spec.Device;
import flashate.hal.spec.StandardFigure;
import java.nio.IntBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Turns a program's reads and writes into bursts with the device's levels and edges. */
final class BusCycles {
    private static final double RELAXED_FACTOR = 5;
    private static final double HOLD_AFTER_STROBE_NS = 10;

    private final SitePower power;
    private final BusLevels levels;
    private final WriteBurst.Edges writeEdges;
    private final double relaxedNs;

    BusCycles(Device device, SitePower power) {
        this.power = power;
        levels = new BusLevels(
                device.figure(StandardFigure.DRIVE_LOW),
                device.figure(StandardFigure.DRIVE_HIGH),
                device.figure(StandardFigure.COMPARE_LOW),
                device.figure(StandardFigure.COMPARE_HIGH));
        double pulseNs = RELAXED_FACTOR * device.figure(StandardFigure.T_WP) * 1e9;
        writeEdges = new WriteBurst.Edges(2 * pulseNs, pulseNs / 2, 3 * pulseNs / 2);
        relaxedNs = Math.scalb(1.0, Math.getExponent(RELAXED_FACTOR * device.figure(StandardFigure.T_ACC) * 1e9) + 1);
    }

    Seconds relaxedDelay() {
        return Seconds.nano(relaxedNs);
    }

    void write(Set<Integer> sites, Words addresses, Words data, int groupSize, Duration pause) {
        power.driver(sites)
                .write(
                        sites,
                        new WriteBurst(levels, writeEdges, addresses.asBuffer(), data.asBuffer(), groupSize, pause));
    }

    Map<Integer, Words> read(Map<Integer, Seconds> delays, Words addresses, ReadEdge edge) {
        double edgeNs = edge == ReadEdge.ADDRESS ? 0 : relaxedNs;
        Map<Integer, Double> strobes =
                new PerSite<>(delays).map(delay -> edgeNs + delay.nanos()).bySite();
        ReadBurst.Edges edges = new ReadBurst.Edges(
                Collections.max(strobes.values()) + HOLD_AFTER_STROBE_NS,
                edge == ReadEdge.CHIP_ENABLE ? edgeNs : 0,
                edge == ReadEdge.OUTPUT_ENABLE ? edgeNs : 0);
        Map<Integer, IntBuffer> captured =
                power.driver(delays.keySet()).read(strobes, new ReadBurst(levels, edges, addresses.asBuffer()));
        Map<Integer, Words> words = new TreeMap<>();
        for (int site : delays.keySet()) {
            IntBuffer capture = captured.getOrDefault(site, IntBuffer.allocate(0));
            if (capture.remaining() != addresses.size()) {
                throw new BenchFault(
                        "site " + site + " captured " + capture.remaining() + " of " + addresses.size() + " words");
            }
            words.put(site, Words.view(capture));
        }
        return words;
    }
}
