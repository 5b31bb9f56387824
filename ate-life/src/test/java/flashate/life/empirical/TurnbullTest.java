package flashate.life.empirical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import flashate.life.data.Condition;
import flashate.life.data.LifeData;
import flashate.life.data.LifeRow;
import flashate.life.data.Lifetime;
import java.util.List;
import org.junit.jupiter.api.Test;

class TurnbullTest {
    private static LifeRow row(int count, Lifetime lifetime) {
        return new LifeRow(count, lifetime, Condition.NONE);
    }

    private static double[] shares(LifeRow... rows) {
        return Turnbull.estimate(new LifeData(List.of(rows))).stream()
                .mapToDouble(Turnbull.Step::failedAfter)
                .toArray();
    }

    @Test
    void exactTimesGiveTheProductLimitEstimate() {
        // Survival 4/5, then 4/5 x 1/2: the unit suspended at 10 h was still at risk then.
        assertThat(shares(
                        row(1, new Lifetime.FailedAt(10)),
                        row(1, new Lifetime.Survived(10)),
                        row(1, new Lifetime.Survived(15)),
                        row(1, new Lifetime.FailedAt(20)),
                        row(1, new Lifetime.Survived(30))))
                .containsExactly(new double[] {0.2, 0.6}, within(1e-9));
    }

    @Test
    void lotsReadOnceArePooledWhereTheirSharesFall() {
        // 2, 6, 0 and 43 of 50: the middle two pool to 6 of 100.
        assertThat(shares(
                        row(2, new Lifetime.FailedBetween(0, 48)),
                        row(48, new Lifetime.Survived(48)),
                        row(6, new Lifetime.FailedBetween(0, 108)),
                        row(44, new Lifetime.Survived(108)),
                        row(50, new Lifetime.Survived(168)),
                        row(43, new Lifetime.FailedBetween(0, 336)),
                        row(7, new Lifetime.Survived(336))))
                .containsExactly(new double[] {0.04, 0.06, 0.86}, within(1e-7));
    }
}
