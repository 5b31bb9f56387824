package flashate.life.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LifeDataTest {
    private static final LifeData MIXED = new LifeData(List.of(
            new LifeRow(1, new Lifetime.FailedBetween(0, 48), Condition.NONE, List.of("OPEN"), ""),
            new LifeRow(2, new Lifetime.FailedBetween(48, 96), Condition.NONE, List.of("SHORT"), ""),
            new LifeRow(4, new Lifetime.FailedBetween(48, 96), Condition.NONE, List.of("INLEAK", "SPEED"), "")));

    @Test
    void otherModesSuspendedAtTheStartDropOutAtZeroHours() {
        assertThat(MIXED.forModes(Set.of("SPEED"), LifeData.OthersAt.START).rows())
                .extracting(LifeRow::count, LifeRow::lifetime)
                .containsExactly(tuple(2, new Lifetime.Survived(48)), tuple(4, new Lifetime.FailedBetween(48, 96)));
    }

    @Test
    void otherModesSuspendedAtTheEndAllStay() {
        LifeData speed = MIXED.forModes(Set.of("SPEED"), LifeData.OthersAt.END);
        assertThat(speed.units()).isEqualTo(7);
        assertThat(speed.failures()).isEqualTo(4);
    }
}
