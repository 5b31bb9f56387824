package flashate.sim.wire;

import flashate.hal.Force;
import flashate.hal.Sample;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** A Keithley 2400 SourceMeter. */
final class SimKeithley extends ScpiInstrument {
    /** What its output is wired to. */
    interface Terminals {
        void apply(Optional<Force> force);

        Sample read(Force force);
    }

    private static final double NOT_MEASURED = 9.91e37;
    private static final String[] ELEMENTS = {"VOLTage", "CURRent", "RESistance", "TIME", "STATus"};
    private static final int VOLTS = 0;
    private static final int AMPS = 1;
    private static final double[] MOST = {210, 1.05};

    private final Terminals terminals;
    private final double[] levels = new double[2];
    private final double[] limits = new double[2];
    private final double[] ranges = new double[2];
    private final BitSet sensing = new BitSet();
    private final BitSet elements = new BitSet();
    private int sourcing;
    private boolean on;
    private double powerLineCycles;
    private double delaySeconds;

    SimKeithley(Rig rig, String serial, Terminals terminals, String lineEnd) {
        super(rig, "KEITHLEY INSTRUMENTS INC.,MODEL 2400," + serial + ",C32", lineEnd);
        this.terminals = terminals;
        reset();
        for (int quantity : List.of(VOLTS, AMPS)) {
            String source = ":SOURce:" + ELEMENTS[quantity];
            String sense = "[:SENSe]:" + ELEMENTS[quantity] + "[:DC]";
            setting(
                    source + "[:LEVel][:IMMediate][:AMPLitude]",
                    level -> change(() -> levels[quantity] = number(level, -MOST[quantity], MOST[quantity])),
                    () -> format(levels[quantity]));
            setting(
                    source + ":RANGe",
                    range -> ranges[quantity] = Math.abs(number(range, -MOST[quantity], MOST[quantity])),
                    () -> format(ranges[quantity]));
            setting(
                    sense + ":PROTection[:LEVel]",
                    limit -> change(() -> limits[quantity] = number(limit, 1e-9, MOST[quantity])),
                    () -> format(limits[quantity]));
            setting(
                    sense + ":NPLCycles",
                    cycles -> powerLineCycles = number(cycles, 0.01, 10),
                    () -> format(powerLineCycles));
            query(
                    sense + ":PROTection:TRIPped",
                    () -> on && sourcing != quantity && !terminals.read(force()).inRange() ? "1" : "0");
            command(sense + ":RANGe[:UPPer]", range -> number(range, -MOST[quantity], MOST[quantity]));
            command(sense + ":RANGe:AUTO", ScpiInstrument::flag);
            command(source + ":RANGe:AUTO", ScpiInstrument::flag);
            query(":MEASure:" + ELEMENTS[quantity] + "[:DC]", () -> {
                sensing.set(quantity);
                change(() -> on = true);
                return reading();
            });
        }
        setting(
                ":SOURce:FUNCtion[:MODE]",
                name -> change(() -> sourcing = choice(name, ELEMENTS[VOLTS], ELEMENTS[AMPS])),
                () -> sourcing == VOLTS ? "VOLT" : "CURR");
        setting(":SOURce:DELay", seconds -> delaySeconds = number(seconds, 0, 9999), () -> format(delaySeconds));
        setting(":OUTPut[:STATe]", state -> change(() -> on = flag(state)), () -> on ? "1" : "0");
        command(
                "[:SENSe]:FUNCtion[:ON]",
                names -> Arrays.stream(names.split(","))
                        .forEach(name ->
                                sensing.set(choice(name.replaceAll("(?i):DC", ""), ELEMENTS[VOLTS], ELEMENTS[AMPS]))));
        command(":FORMat:ELEMents[:SENSe]", this::chooseElements);
        command(":OUTPut:SMODe", mode -> choice(mode, "HIMPedance", "NORMal", "ZERO", "GUARd"));
        command(":ROUTe:TERMinals", side -> choice(side, "FRONt", "REAR"));
        command(":SYSTem:RSENse", ScpiInstrument::flag);
        command(":ABORt", unused -> {});
        query(":READ", this::reading);
    }

    @Override
    void reset() {
        change(() -> {
            on = false;
            sourcing = VOLTS;
            Arrays.fill(levels, 0);
            limits[VOLTS] = 21;
            limits[AMPS] = 105e-6;
        });
        sensing.clear();
        sensing.set(AMPS);
        elements.set(0, ELEMENTS.length);
        powerLineCycles = 1;
        delaySeconds = 0;
    }

    private void chooseElements(String names) {
        int[] chosen = Arrays.stream(names.split(","))
                .mapToInt(name -> choice(name, ELEMENTS))
                .toArray();
        elements.clear();
        Arrays.stream(chosen).forEach(elements::set);
    }

    private void change(Runnable edit) {
        boolean wasOn = on;
        edit.run();
        if (on || wasOn) {
            terminals.apply(on ? Optional.of(force()) : Optional.empty());
        }
    }

    private Force force() {
        return sourcing == VOLTS
                ? new Force.Voltage(levels[VOLTS], limits[AMPS])
                : new Force.Current(levels[AMPS], limits[VOLTS]);
    }

    /** The elements keep their fixed order however they were listed. */
    private String reading() {
        if (!on) {
            throw new Refusal(803, "Not permitted with OUTPUT off");
        }
        rig.world.clock().sleep(Duration.ofNanos(Math.round((delaySeconds + powerLineCycles / 50) * 1e9)));
        Sample sample = terminals.read(force());
        int status = (sample.inRange() ? 0 : 1 << 3)
                | (1 << (14 + sourcing))
                | sensing.stream().map(quantity -> 1 << (11 + quantity)).sum();
        double[] values = {
            NOT_MEASURED,
            NOT_MEASURED,
            NOT_MEASURED,
            (double) rig.world.clock().elapsed().toMillis() / 1000,
            status
        };
        values[sourcing] = levels[sourcing];
        values[1 - sourcing] = sensing.get(1 - sourcing) ? sample.value() : NOT_MEASURED;
        return elements.stream().mapToObj(element -> format(values[element])).collect(Collectors.joining(","));
    }

    private static String format(double value) {
        return String.format(Locale.ROOT, "%+.6E", Math.abs(value) < 1e-30 ? 0 : value);
    }
}
