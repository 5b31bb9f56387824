package flashate.hal.driver.ni;

import flashate.hal.spec.Pinout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pin map and the fixed patterns. The patterns take addresses and data from waveforms and counts from registers. */
record NiSources(NiSettings settings, Pinout pinout) {
    static final String WRITE = "bus_write";
    static final String READ = "bus_read";
    static final String HOLD = "bus_hold";
    static final List<String> PATTERNS = List.of(WRITE, READ, HOLD);
    static final List<String> TIME_SETS = List.of("idle", "rest", "write", "read");

    /** NI's pin names are identifiers, so CE# becomes CE_N. */
    static String niName(String pin) {
        return pin.replace("#", "_N");
    }

    /** The pins of a waveform, given from its least significant bit, in the order that the instrument wants them. */
    String waveformPins(List<String> lowestFirst) {
        List<String> pins = new ArrayList<>(lowestFirst);
        if (settings.firstPinIsTopBit()) {
            Collections.reverse(pins);
        }
        return String.join(",", pins);
    }

    /** A write's sample holds the data in its low bits and the address above them. */
    List<String> writePins() {
        return Stream.concat(pinout.data().stream(), pinout.address().stream()).toList();
    }

    String pinMap() {
        List<String> lines = new ArrayList<>(List.of(
                "<?xml version=\"1.0\" encoding=\"utf-8\"?>",
                "<PinMap xmlns=\"http://www.ni.com/TestStand/SemiconductorModule/PinMap.xsd\" schemaVersion=\"1.5\">"));
        List<String> modules = settings.modules();
        element(
                lines,
                "Instruments",
                modules.stream()
                        .map(module -> "<NIDigitalPatternInstrument name=\"" + module + "\" numberOfChannels=\""
                                + NiSettings.CHANNELS + "\" group=\"Digital\" />"));
        element(lines, "Pins", pinout.signals().stream().map(pin -> "<DUTPin name=\"" + niName(pin) + "\" />"));
        element(lines, "PinGroups", Stream.of());
        element(
                lines,
                "Sites",
                IntStream.range(0, modules.size()).mapToObj(site -> "<Site siteNumber=\"" + site + "\" />"));
        element(
                lines,
                "Connections",
                IntStream.range(0, modules.size())
                        .boxed()
                        .flatMap(site -> settings.channelByPin().entrySet().stream()
                                .map(pin -> "<Connection pin=\"" + niName(pin.getKey()) + "\" siteNumber=\"" + site
                                        + "\" instrument=\"" + modules.get(site) + "\" channel=\"" + pin.getValue()
                                        + "\" />")));
        lines.add("</PinMap>");
        return windowsText(lines.stream());
    }

    private static void element(List<String> lines, String name, Stream<String> children) {
        lines.add("  <" + name + ">");
        children.forEach(child -> lines.add("    " + child));
        lines.add("  </" + name + ">");
    }

    String pattern(String name) {
        List<String> vectors = switch (name) {
            case WRITE ->
                List.of(
                        idle("source_start(" + WRITE + ")"),
                        idle("repeat(300)"),
                        idle("set_loop(reg0)"),
                        idle("write_group: set_loop(reg1)"),
                        vector("write_cycle: source", "write", "0 1 0", "D", "D"),
                        vector("end_loop(write_cycle)", "idle", "1 1 1", "-", "-"),
                        idle("set_loop(reg2)"),
                        vector("write_pause: end_loop(write_pause)", "rest", "1 1 1", "0", "X"),
                        idle("end_loop(write_group)"),
                        idle("halt"));
            // The loop's own vector repeats the cycle, so that CE# and OE# keep their shape.
            case READ ->
                List.of(
                        idle("source_start(" + READ + ")"),
                        idle("capture_start(" + READ + "_data)"),
                        idle("repeat(300)"),
                        vector("set_loop(reg0)", "read", "0 0 1", "0", "X"),
                        vector("read_cycle: source, capture", "read", "0 0 1", "D", "V"),
                        vector("end_loop(read_cycle)", "read", "0 0 1", "-", "X"),
                        idle("capture_stop"),
                        idle("halt"));
            default ->
                List.of(
                        idle("source_start(" + WRITE + ")"),
                        idle("repeat(300)"),
                        vector("source", "idle", "1 1 1", "D", "D"),
                        vector("halt", "idle", "1 1 1", "-", "-"));
        };
        String pins = Stream.of(Pinout.CONTROLS, pinout.address(), pinout.data())
                .flatMap(List::stream)
                .map(NiSources::niName)
                .collect(Collectors.joining(", "));
        return windowsText(Stream.of(
                        List.of(
                                "file_format_version 1.1;",
                                "timeset " + String.join(", ", TIME_SETS) + ";",
                                "",
                                "pattern " + name + " (" + pins + ")",
                                "{"),
                        vectors,
                        List.of("}"))
                .flatMap(List::stream));
    }

    private String idle(String opcode) {
        return vector(opcode, "idle", "1 1 1", "0", "X");
    }

    private String vector(String opcode, String timeSet, String controls, String address, String data) {
        return String.format(
                Locale.ROOT,
                "  %-36s %-5s %s %s %s;",
                opcode,
                timeSet,
                controls,
                (" " + address).repeat(pinout.address().size()),
                (" " + data).repeat(pinout.data().size()));
    }

    /** NI's tools run on Windows, whatever wrote their input. */
    private static String windowsText(Stream<String> lines) {
        return lines.collect(Collectors.joining("\r\n", "", "\r\n"));
    }
}
