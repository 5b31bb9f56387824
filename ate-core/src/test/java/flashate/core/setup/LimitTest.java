package flashate.core.setup;

import static org.assertj.core.api.Assertions.assertThat;

import flashate.hal.Sample;
import flashate.hal.spec.Dimension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitTest {
    @ParameterizedTest
    @CsvSource({
        "-1, 1, 1, IN_RANGE, PASS",
        "-1, 1, 1.001, IN_RANGE, FAIL",
        "-1, 1, NaN, IN_RANGE, UNDECIDED",
        "-1, 1, 2, OVER_RANGE, FAIL",
        "-1, 1, -2, CLAMPED, FAIL",
        "-1, 1, 0.5, OVER_RANGE, UNDECIDED",
        "-Infinity, -0.2, -2, CLAMPED, PASS",
        "-1.5, Infinity, -1, CLAMPED, UNDECIDED"
    })
    void aReadingOutOfRangeIsJudgedOnlyWhereItsSideIsCertain(
            double low, double high, double value, Sample.State state, Limit.Judgement expected) {
        assertThat(new Limit(1, "t", Dimension.VOLTS, low, high, "OPEN", 2, 201, true).judge(new Sample(value, state)))
                .isEqualTo(expected);
    }
}
