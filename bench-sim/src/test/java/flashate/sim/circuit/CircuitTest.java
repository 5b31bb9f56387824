package flashate.sim.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import flashate.hal.Force;
import flashate.hal.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CircuitTest {
    private static Sample read(Force force, Element toGround) {
        Circuit circuit = new Circuit();
        circuit.connect("ground", "pin", toGround);
        circuit.ground("ground");
        circuit.source("pin", force);
        return circuit.solve().get("pin");
    }

    /** Expected values from ngspice 39.3, whose model also drops 1 mV in its series resistance. */
    @ParameterizedTest
    @CsvSource({"-40, -0.7266", "25, -0.6005", "85, -0.4808", "125, -0.3995"})
    void theDiodeAgreesWithSpice(double celsius, double volts) {
        assertThat(read(new Force.Current(-100e-6, 2), Diode.generic(1, celsius))
                        .value())
                .isCloseTo(volts, within(1.5e-3));
    }

    @Test
    void sourcesStopAtTheirLimits() {
        assertThat(read(new Force.Current(100e-6, 2), Diode.generic(1, 25)))
                .isEqualTo(new Sample(2, Sample.State.CLAMPED));
        assertThat(read(new Force.Voltage(5, 2e-6), new Resistor(1e6)))
                .isEqualTo(new Sample(2e-6, Sample.State.CLAMPED));
        assertThat(read(new Force.Voltage(5, 32e-6), new Resistor(1e6))).isEqualTo(Sample.of(5e-6));
    }

    @Test
    void joinedPinsShareTheirCurrent() {
        Circuit circuit = new Circuit();
        circuit.connect("a", "b", new Resistor(10));
        circuit.connect("b", "ground", new Resistor(1000));
        circuit.ground("ground");
        circuit.source("a", new Force.Current(-100e-6, 2));
        circuit.source("b", new Force.Current(-100e-6, 2));
        assertThat(circuit.solve().get("a").value()).isCloseTo(-0.201, within(1e-8));
    }
}
