package flashate.sim.circuit;

import flashate.hal.Force;
import flashate.hal.Sample;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Named nodes joined by elements and driven by sources with limits. */
public final class Circuit {
    /** Most forced currents end in a diode, so that is where their search starts. */
    private static final double DIODE_GUESS_VOLTS = 0.6;

    private final Map<String, Node> nodes = new LinkedHashMap<>();

    /** What a source reads with nothing connected. */
    public static Sample intoNothing(Force force) {
        if (force instanceof Force.Current driven && driven.amps() != 0) {
            return new Sample(Math.copySign(driven.clampVolts(), driven.amps()), Sample.State.CLAMPED);
        }
        return Sample.of(0);
    }

    private Node node(String name) {
        return nodes.computeIfAbsent(name, unused -> new Node());
    }

    public void connect(String from, String to, Element element) {
        Node first = node(from);
        Node second = node(to);
        first.branches.add(new Node.Branch(element, second, 1));
        second.branches.add(new Node.Branch(element, first, -1));
    }

    public void ground(String name) {
        node(name).fixed = true;
    }

    public void source(String name, Force force) {
        Node node = node(name);
        node.source = new Source(force);
        node.fixed = force instanceof Force.Voltage;
        node.volts = force instanceof Force.Voltage held
                ? held.volts()
                : Math.signum(((Force.Current) force).amps()) * DIODE_GUESS_VOLTS;
    }

    /** The reading of each source, by its node. */
    public Map<String, Sample> solve() {
        do {
            Set<Node> solved = new HashSet<>();
            for (Node node : nodes.values()) {
                if (!node.fixed && !solved.contains(node)) {
                    Island island = new Island(node);
                    island.solve();
                    solved.addAll(island.nodes());
                }
            }
        } while (releaseOverloaded());
        Map<String, Sample> samples = new HashMap<>();
        nodes.forEach((name, node) -> {
            if (node.source != null) {
                samples.put(name, reading(node, node.source));
            }
        });
        return samples;
    }

    /** A voltage source is taken as ideal until its load proves more than its limit. */
    private boolean releaseOverloaded() {
        boolean released = false;
        for (Node node : nodes.values()) {
            if (node.fixed
                    && node.source != null
                    && node.source.force() instanceof Force.Voltage held
                    && Math.abs(node.loadAmps()) > held.rangeAmps()) {
                node.fixed = false;
                released = true;
            }
        }
        return released;
    }

    private static Sample reading(Node node, Source source) {
        boolean limited = source.limited(node.volts);
        if (source.force() instanceof Force.Current driven) {
            return limited
                    ? new Sample(Math.copySign(driven.clampVolts(), node.volts), Sample.State.CLAMPED)
                    : Sample.of(node.volts);
        }
        return limited ? new Sample(-source.amps(node.volts), Sample.State.CLAMPED) : Sample.of(node.loadAmps());
    }
}
