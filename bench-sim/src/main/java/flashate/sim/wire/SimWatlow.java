package flashate.sim.wire;

import flashate.sim.SimOven;
import java.util.Arrays;

/** The holding registers of a Watlow F4 or F4T. Those not modelled read 0. */
final class SimWatlow {
    private static final int REGISTERS = 30_000;
    private static final double LOWEST_CELSIUS = -70;
    private static final double HIGHEST_CELSIUS = 200;

    private final SimOven oven;
    private final boolean touchModel;
    private final int[] registers = new int[REGISTERS];

    SimWatlow(SimOven oven, boolean touchModel) {
        this.oven = oven;
        this.touchModel = touchModel;
        if (touchModel) {
            registers[6730] = 15;
            registers[14080] = 15;
            registers[2730] = 10;
        } else {
            registers[0] = 5270;
            registers[606] = 1;
            registers[901] = 1;
        }
    }

    boolean has(int first, int count) {
        return first + count <= (touchModel ? REGISTERS : 5000);
    }

    private boolean fahrenheit() {
        return touchModel ? registers[6730] == 30 : registers[901] == 0;
    }

    private int setpointRegister() {
        return touchModel ? 2782 : 300;
    }

    int[] read(int first, int count) {
        show(touchModel ? 2820 : 100, oven.celsius());
        show(setpointRegister(), oven.targetCelsius());
        show(touchModel ? 2810 : 4122, oven.targetCelsius());
        show(touchModel ? 2774 : 602, LOWEST_CELSIUS);
        show(touchModel ? 2776 : 603, HIGHEST_CELSIUS);
        registers[2814] = touchModel ? registers[2730] : 0;
        return Arrays.copyOfRange(registers, first, first + count);
    }

    private void show(int register, double celsius) {
        double degrees = fahrenheit() ? celsius * 1.8 + 32 : celsius;
        if (touchModel) {
            int bits = Float.floatToIntBits((float) degrees);
            registers[register] = bits & 0xFFFF;
            registers[register + 1] = bits >>> 16;
        } else {
            registers[register] = (int) Math.round(degrees * Math.pow(10, registers[606])) & 0xFFFF;
        }
    }

    /** False for a setpoint outside the controller's limits. */
    boolean write(int first, int[] values) {
        System.arraycopy(values, 0, registers, first, values.length);
        if (touchModel && (first == 6730 || first == 14080)) {
            registers[6730] = values[0];
            registers[14080] = values[0];
        }
        int setpoint = setpointRegister();
        if (first > setpoint || first + values.length <= setpoint) {
            return true;
        }
        double degrees = touchModel
                ? Float.intBitsToFloat((registers[setpoint + 1] << 16) | registers[setpoint])
                : (short) registers[setpoint] / Math.pow(10, registers[606]);
        double celsius = fahrenheit() ? (degrees - 32) / 1.8 : degrees;
        if (!(celsius >= LOWEST_CELSIUS && celsius <= HIGHEST_CELSIUS)) {
            return false;
        }
        oven.setTarget(celsius);
        return true;
    }
}
