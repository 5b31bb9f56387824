package flashate.app.cli;

import flashate.hal.input.Setting;
import java.util.List;
import java.util.Locale;

/** Flags that take one of an enum's values. */
final class Choices {
    private Choices() {}

    static <E extends Enum<E>> E of(String flag, String typed, Class<E> type) {
        List<E> values = List.of(type.getEnumConstants());
        List<String> keys = values.stream()
                .map(value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        return values.get(keys.indexOf(Setting.typed(flag, typed).oneOf(keys)));
    }
}
