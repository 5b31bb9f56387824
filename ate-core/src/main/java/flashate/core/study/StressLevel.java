package flashate.core.study;

import flashate.core.text.Temperatures;
import flashate.hal.input.BadInputException;
import flashate.hal.input.Numbers;
import flashate.hal.input.Setting;
import flashate.hal.spec.Device;
import flashate.life.data.Condition;

/** An oven temperature and a bias, within the device's stress limits. */
public record StressLevel(double celsius, double volts) {
    private static final int COLDEST_CELSIUS = -65;

    public static StressLevel read(Setting temperature, Setting voltage, Device device) {
        Device.StressLimits limits = device.stressLimits();
        StressLevel level = new StressLevel(Temperatures.celsius(temperature), voltage.positive());
        if (level.celsius < COLDEST_CELSIUS) {
            throw temperature.error("must be at least " + COLDEST_CELSIUS + " °C");
        }
        if (level.celsius > limits.celsius()) {
            throw beyond(temperature, Numbers.plain(limits.celsius()) + " °C", device);
        }
        if (level.volts > limits.volts()) {
            throw beyond(voltage, Numbers.plain(limits.volts()) + " V", device);
        }
        return level;
    }

    private static BadInputException beyond(Setting level, String limit, Device device) {
        return level.error(level.text() + " is beyond the stress limit of " + limit + " for " + device.name());
    }

    public Condition condition() {
        return Condition.ofCelsius(celsius, volts);
    }
}
