package flashate.life.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class StressProfileTest {
    private static Condition volts(double level) {
        return Condition.NONE.with(Stressor.VOLTAGE, level);
    }

    private static double integralOfCube(StressProfile profile, double hours) {
        return profile.until(hours).stream()
                .mapToDouble(dose -> dose.hours() * Math.pow(dose.condition().volts(), 3))
                .sum();
    }

    @Test
    void aRampIsIntegrated() {
        StressProfile ramp = new StressProfile(List.of(new StressProfile.Segment(10, volts(0), volts(20))), false);
        assertThat(integralOfCube(ramp, 5)).as("(2t)^3 gives 2 t^4").isCloseTo(1250, within(1e-9));
        assertThat(ramp.at(5).volts()).isEqualTo(10);
    }

    @Test
    void aCycleRepeats() {
        StressProfile cycle = new StressProfile(
                List.of(
                        new StressProfile.Segment(1, volts(1), volts(1)),
                        new StressProfile.Segment(3, volts(2), volts(2))),
                true);
        assertThat(integralOfCube(cycle, 31.5)).isCloseTo(10 * 17 + 1 + 4, within(1e-9));
        assertThat(List.of(cycle.at(30).volts(), cycle.at(30.5).volts())).containsExactly(2.0, 1.0);
    }
}
