package flashate.hal.spec;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AmountTest {
    @ParameterizedTest
    @CsvSource({
        "100 nA, 1e-7, AMPS, 100 nA",
        "1uA, 1e-6, AMPS, 1 uA",
        "-2.5 \u00b5A, -2.5e-6, AMPS, -2.5 uA",
        "90 ns, 9e-8, SECONDS, 90 ns",
        "0.45 V, 0.45, VOLTS, 450 mV",
        "32, 32, COUNT, 32"
    })
    void readsWhatEngineersType(String typed, double value, Dimension dimension, String shown) {
        assertThat(Amount.parse(typed)).contains(new Amount(value, dimension));
        assertThat(new Amount(value, dimension)).hasToString(shown);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1 MA", "5 m", "NaN V", "1e999 V", "1,5 V"})
    void refusesAnythingElse(String typed) {
        assertThat(Amount.parse(typed)).isEmpty();
    }
}
