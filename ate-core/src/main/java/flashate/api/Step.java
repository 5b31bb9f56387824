package flashate.api;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** One test method in a flow. It says what to measure; it neither loops over sites nor judges. */
public final class Step {
    private final String name;
    private final Consumer<Tester> method;
    private final List<String> tests;
    private final Set<Need> needs;
    private final boolean stopsOnFailure;
    private final boolean timeZeroOnly;

    private Step(
            String name,
            Consumer<Tester> method,
            List<String> tests,
            Set<Need> needs,
            boolean stopsOnFailure,
            boolean timeZeroOnly) {
        this.name = name;
        this.method = method;
        this.tests = tests;
        this.needs = needs;
        this.stopsOnFailure = stopsOnFailure;
        this.timeZeroOnly = timeZeroOnly;
    }

    public static Step of(String name, Consumer<Tester> method) {
        return new Step(name, method, List.of(), Set.of(), false, false);
    }

    /** The tests, as the limits table names them, that the method records. One left without a result is an ERROR. */
    public Step recording(String... testNames) {
        return new Step(name, method, List.of(testNames), needs, stopsOnFailure, timeZeroOnly);
    }

    public Step needing(Need... needed) {
        return new Step(name, method, tests, Set.copyOf(List.of(needed)), stopsOnFailure, timeZeroOnly);
    }

    /** A part that fails here is tested no further, because later results would mean nothing. */
    public Step stoppingOnFailure() {
        return new Step(name, method, tests, needs, true, timeZeroOnly);
    }

    /** Left out of later readouts and of {@code --keep-contents}. Every step that erases or programs must say this. */
    public Step onlyAtTimeZero() {
        return new Step(name, method, tests, needs, stopsOnFailure, true);
    }

    public String name() {
        return name;
    }

    public Consumer<Tester> method() {
        return method;
    }

    public List<String> tests() {
        return tests;
    }

    public Set<Need> needs() {
        return needs;
    }

    public boolean stopsOnFailure() {
        return stopsOnFailure;
    }

    public boolean timeZeroOnly() {
        return timeZeroOnly;
    }
}
