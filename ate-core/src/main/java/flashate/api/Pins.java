package flashate.api;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An ordered group of pins, by name. Take them from {@link Part}, which checks the names. */
public record Pins(List<String> names) {
    public Pins {
        names = List.copyOf(new LinkedHashSet<>(names));
    }

    public Pins and(Pins others) {
        return new Pins(Stream.concat(names.stream(), others.names.stream()).toList());
    }

    public Pins without(Pins others) {
        return where(name -> !others.names.contains(name));
    }

    public Pins where(Predicate<String> keep) {
        return new Pins(names.stream().filter(keep).toList());
    }
}
