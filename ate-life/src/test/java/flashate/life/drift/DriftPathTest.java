package flashate.life.drift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import flashate.life.data.Condition;
import flashate.life.data.Lifetime;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DriftPathTest {
    static Stream<Arguments> paths() {
        return Stream.of(
                Arguments.of(PathShape.LINEAR, (DoubleUnaryOperator) t -> 60 + 0.01 * t),
                Arguments.of(PathShape.SQUARE_ROOT, (DoubleUnaryOperator) t -> 60 - 0.4 * Math.sqrt(t)),
                Arguments.of(PathShape.POWER, (DoubleUnaryOperator) t -> 60 + 0.9 * Math.pow(t, 0.3)),
                Arguments.of(PathShape.EXPONENTIAL, (DoubleUnaryOperator) t -> 60 * Math.exp(t / 4000)),
                Arguments.of(PathShape.SATURATING, (DoubleUnaryOperator) t -> 100 - 40 * Math.exp(-t / 900)));
    }

    private static DriftPath fit(PathShape shape, DoubleUnaryOperator truth) {
        return DriftPath.fit(
                new UnitDrift(
                        "u",
                        "",
                        Condition.NONE,
                        60,
                        DoubleStream.of(48, 168, 336, 500)
                                .mapToObj(t -> new UnitDrift.Observation(t, truth.applyAsDouble(t)))
                                .toList()),
                shape);
    }

    @ParameterizedTest
    @MethodSource("paths")
    void earlyReadingsPredictWhenTheLimitIsMet(PathShape shape, DoubleUnaryOperator truth) {
        Lifetime life = fit(shape, truth).life(truth.applyAsDouble(2000)).lifetime();
        assertThat(life.failed()).isTrue();
        assertThat(life.endHours()).isCloseTo(2000, within(0.1));
    }

    @Test
    void readingsPastTheLimitOutweighALatePath() {
        assertThat(fit(PathShape.LINEAR, t -> t < 100 ? 70 : 91).life(90).lifetime())
                .isEqualTo(new Lifetime.FailedBetween(48, 168));
    }

    @Test
    void aPathThatLevelsOffBelowTheLimitIsASurvivor() {
        assertThat(fit(PathShape.SATURATING, t -> 80 - 20 * Math.exp(-t / 200))
                        .life(90)
                        .lifetime())
                .isEqualTo(new Lifetime.Survived(500));
    }
}
