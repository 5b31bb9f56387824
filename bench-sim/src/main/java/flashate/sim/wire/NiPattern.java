package flashate.sim.wire;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A pattern in its text form, which the stand-in compiler leaves as it is. */
record NiPattern(String name, List<String> pins, List<Vector> vectors) {
    private static final Pattern BODY = Pattern.compile("pattern (\\w+) \\(([^)]*)\\)\\s*\\{(.*)}", Pattern.DOTALL);
    private static final Pattern OPCODE = Pattern.compile("(\\w+)(?:\\((\\w+)\\))?,?");
    private static final Set<String> OPCODES = Set.of(
            "repeat",
            "set_loop",
            "end_loop",
            "halt",
            "source_start",
            "source",
            "capture_start",
            "capture",
            "capture_stop");

    /** {@code opcodes} maps each to its argument, and {@code states} has a character for each pin. */
    record Vector(String label, Map<String, String> opcodes, String timeSet, String states) {}

    static NiPattern parse(String text) {
        Matcher body = BODY.matcher(text);
        if (!text.startsWith("file_format_version 1.1;") || !body.find()) {
            throw new NiCall.Failure("Not a pattern file");
        }
        List<String> pins = List.of(body.group(2).split(",\\s*"));
        return new NiPattern(
                body.group(1),
                pins,
                Arrays.stream(body.group(3).strip().split(";"))
                        .map(vector -> vector(List.of(vector.strip().split("\\s+")), pins.size()))
                        .toList());
    }

    private static Vector vector(List<String> words, int pins) {
        int timeSet = words.size() - pins - 1;
        String states = timeSet < 0 ? "" : String.join("", words.subList(timeSet + 1, words.size()));
        if (!states.matches("[01XDV-]{" + pins + "}")) {
            throw new NiCall.Failure("A vector needs one state for each pin: " + words);
        }
        boolean labelled = words.get(0).endsWith(":");
        Map<String, String> opcodes = new HashMap<>();
        for (String word : words.subList(labelled ? 1 : 0, timeSet)) {
            Matcher opcode = OPCODE.matcher(word);
            if (!opcode.matches() || !OPCODES.contains(opcode.group(1))) {
                throw new NiCall.Failure("Unknown opcode " + word);
            }
            opcodes.put(opcode.group(1), Objects.requireNonNullElse(opcode.group(2), ""));
        }
        return new Vector(labelled ? words.get(0).replace(":", "") : "", opcodes, words.get(timeSet), states);
    }
}
