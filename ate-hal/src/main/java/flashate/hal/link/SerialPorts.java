package flashate.hal.link;

import com.fazecast.jSerialComm.SerialPort;
import flashate.hal.BenchClock;
import flashate.hal.SystemClock;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** jSerialComm closes every port as the process ends. This delays that until their users have switched outputs off. */
public final class SerialPorts {
    private static final Duration LONGEST_HOLD = Duration.ofMinutes(2);
    private static final Set<Object> USERS = ConcurrentHashMap.newKeySet();

    static {
        SerialPort.addShutdownHook(new Thread(SerialPorts::awaitRelease, "serial-hold"));
    }

    private SerialPorts() {}

    public static void hold(Object user) {
        USERS.add(user);
    }

    public static void release(Object user) {
        USERS.remove(user);
    }

    private static void awaitRelease() {
        BenchClock clock = new SystemClock();
        while (!USERS.isEmpty() && clock.elapsed().compareTo(LONGEST_HOLD) < 0) {
            clock.sleep(Duration.ofMillis(20));
        }
    }

    public static String advice() {
        String present = Arrays.stream(SerialPort.getCommPorts())
                .map(SerialPort::getSystemPortPath)
                .collect(Collectors.joining(", "));
        return "Plug in the cable or USB adapter, close any other program that uses it, and check that you may open it (on Linux, the dialout group). Ports found: "
                + (present.isEmpty() ? "none" : present);
    }
}
