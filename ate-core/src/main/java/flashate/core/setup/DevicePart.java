package flashate.core.setup;

import flashate.api.Amps;
import flashate.api.Part;
import flashate.api.Pins;
import flashate.api.Seconds;
import flashate.api.Volts;
import flashate.hal.input.Location;
import flashate.hal.input.Spelling;
import flashate.hal.spec.Device;
import flashate.hal.spec.Dimension;
import flashate.hal.spec.Figure;
import java.util.List;

/** A device as test programs see it. */
record DevicePart(Device device, Location file) implements Part {
    @Override
    public String name() {
        return device.name();
    }

    @Override
    public Pins pins(String... names) {
        List<String> known = device.pinout().connected();
        for (String name : names) {
            if (!known.contains(name)) {
                throw file.error("the program asks for an " + Spelling.unknown("pin", name, known));
            }
        }
        return new Pins(List.of(names));
    }

    @Override
    public Pins signals() {
        return new Pins(device.pinout().signals());
    }

    @Override
    public Pins dataPins() {
        return new Pins(device.pinout().data());
    }

    @Override
    public Volts volts(String figure) {
        return new Volts(figure(figure, Dimension.VOLTS));
    }

    @Override
    public Amps amps(String figure) {
        return new Amps(figure(figure, Dimension.AMPS));
    }

    @Override
    public Seconds seconds(String figure) {
        return new Seconds(figure(figure, Dimension.SECONDS));
    }

    private double figure(String name, Dimension dimension) {
        Figure figure = device.figures().get(name);
        if (figure == null || figure.amount().dimension() != dimension) {
            throw file.error("the program needs the figure '" + name + "' as " + dimension.description());
        }
        return figure.amount().value();
    }

    @Override
    public int words() {
        return device.words();
    }

    @Override
    public int firstUnlock() {
        return device.commands().firstUnlock();
    }

    @Override
    public int secondUnlock() {
        return device.commands().secondUnlock();
    }
}
