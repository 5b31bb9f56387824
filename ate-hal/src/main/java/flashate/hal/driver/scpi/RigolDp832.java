package flashate.hal.driver.scpi;

import flashate.hal.StressSupply;
import flashate.hal.link.Connection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One channel of a Rigol DP832. Connecting leaves its output as it is, since a lot may be on stress. */
public final class RigolDp832 implements StressSupply {
    public static final Pattern MODEL = Pattern.compile("DP832");
    public static final Connection.Defaults DEFAULTS = new Connection.Defaults(9600, "\r\n");

    private static final Pattern READING = Pattern.compile("-?\\d{1,2}\\.\\d{2,4}");
    private static final Pattern YES_OR_NO = Pattern.compile("YES|NO");
    private static final Pattern ON_OR_OFF = Pattern.compile("ON|OFF");

    private final ScpiSession session;
    private final String selectChannel;

    public RigolDp832(ScpiSession session, int channel) {
        this.session = session;
        selectChannel = ":INST:NSEL " + channel;
    }

    @Override
    public double ratedAmps() {
        return 3;
    }

    @Override
    public void on(Setpoint setpoint) {
        Stream.of(
                        selectChannel,
                        ":OUTP:OVP:VAL " + thousandths(setpoint.tripVolts()),
                        ":OUTP:OVP ON",
                        ":OUTP:OCP:VAL " + thousandths(setpoint.tripAmps()),
                        ":OUTP:OCP:STAT ON",
                        ":OUTP:OVP:CLEAR",
                        ":OUTP:OCP:CLEAR",
                        ":SOUR:CURR " + thousandths(setpoint.limitAmps()),
                        ":SOUR:VOLT " + thousandths(setpoint.volts()),
                        ":OUTP ON")
                .forEach(session::command);
    }

    private static String thousandths(double value) {
        return String.format(Locale.ROOT, "%.3f", value);
    }

    @Override
    public Output read() {
        session.command(selectChannel);
        return new Output(
                measured(":MEAS:VOLT?"),
                measured(":MEAS:CURR?"),
                tripped(":OUTP:OVP:QUES?") || tripped(":OUTP:OCP:QUES?"));
    }

    private double measured(String query) {
        return Double.parseDouble(session.query(query, READING).group());
    }

    private boolean tripped(String query) {
        return session.query(query, YES_OR_NO).group().equals("YES");
    }

    @Override
    public void off() {
        session.command(selectChannel);
        session.command(":OUTP OFF");
        if (!session.query(":OUTP?", ON_OR_OFF).group().equals("OFF")) {
            throw session.fault("its output is still on");
        }
    }
}
