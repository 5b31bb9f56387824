package flashate.hal.driver.watlow;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.facade.AbstractModbusMaster;
import com.ghgande.j2mod.modbus.facade.ModbusSerialMaster;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import com.ghgande.j2mod.modbus.util.SerialParameters;
import flashate.hal.BenchFault;
import flashate.hal.link.Address;
import flashate.hal.link.Channel;
import flashate.hal.link.Connection;
import flashate.hal.link.SerialPorts;
import flashate.hal.link.Traffic;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A controller's holding registers, through j2mod. */
final class Registers implements AutoCloseable {
    private final String name;
    private final Connection connection;
    private final int unit;
    private @Nullable AbstractModbusMaster master;

    Registers(String instrument, Connection connection, int unit) {
        name = instrument + " at " + connection.address();
        this.connection = connection;
        this.unit = unit;
    }

    BenchFault fault(String cause) {
        return new BenchFault(name + ": " + cause);
    }

    int[] read(int first, int count) {
        Traffic.sent(name, () -> "read " + count + " from " + first);
        try {
            int[] values = Arrays.stream(master().readMultipleRegisters(unit, first, count))
                    .mapToInt(Register::toUnsignedShort)
                    .toArray();
            Traffic.received(name, () -> Arrays.toString(values));
            if (values.length != count) {
                throw new ModbusException(values.length + " registers came in place of " + count);
            }
            return values;
        } catch (ModbusException failure) {
            throw lost("read register " + first, failure);
        }
    }

    void write(int first, int... values) {
        Traffic.sent(name, () -> "write " + Arrays.toString(values) + " to " + first);
        try {
            if (values.length == 1) {
                master().writeSingleRegister(unit, first, new SimpleRegister(values[0]));
            } else {
                master().writeMultipleRegisters(
                                unit,
                                first,
                                Arrays.stream(values)
                                        .mapToObj(SimpleRegister::new)
                                        .toArray(Register[]::new));
            }
        } catch (ModbusException failure) {
            throw lost("write register " + first, failure);
        }
    }

    /** An RTU answer does not say what it answers, so the line is left to fall quiet before it is used again. */
    private BenchFault lost(String action, ModbusException failure) {
        close();
        if (connection.address() instanceof Address.Serial) {
            new Channel(name, connection).drainAndClose();
        }
        return new BenchFault(
                name + ": cannot " + action + " of unit " + unit + " (" + failure.getMessage()
                        + "); check the cable and the unit number",
                failure);
    }

    private AbstractModbusMaster master() {
        if (master == null) {
            int timeoutMs = (int) connection.timeout().toMillis();
            AbstractModbusMaster opened = connection.address() instanceof Address.Tcp tcp
                    ? new ModbusTCPMaster(tcp.host(), tcp.port(), timeoutMs, false)
                    : new ModbusSerialMaster(parameters((Address.Serial) connection.address()), timeoutMs);
            try {
                opened.connect();
            } catch (Exception failure) {
                String advice = connection.address() instanceof Address.Serial
                        ? SerialPorts.advice()
                        : "Check that it is switched on and plugged into the network";
                throw new BenchFault(name + ": cannot connect (" + failure.getMessage() + "). " + advice, failure);
            }
            opened.setRetries(1);
            if (connection.address() instanceof Address.Serial) {
                SerialPorts.hold(this);
            }
            master = opened;
        }
        return master;
    }

    private static SerialParameters parameters(Address.Serial address) {
        SerialParameters parameters = new SerialParameters();
        parameters.setPortName(address.port());
        parameters.setBaudRate(address.baud());
        parameters.setDatabits(address.dataBits());
        parameters.setParity(address.parity());
        parameters.setStopbits(Integer.toString(address.stopBits()));
        parameters.setEncoding(Modbus.SERIAL_ENCODING_RTU);
        return parameters;
    }

    @Override
    public void close() {
        if (master != null) {
            master.disconnect();
            master = null;
            if (connection.address() instanceof Address.Serial) {
                SerialPorts.release(this);
            }
        }
    }
}
