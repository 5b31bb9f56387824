package flashate.hal.link;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;

/** A VISA session. Names and numbers are those of {@code visa.h}. */
final class VisaLink implements Link {
    private static final int EXCLUSIVE_LOCK = 1;
    private static final int TIMEOUT_VALUE = 0x3FFF001A;
    private static final int TERMINATION_CHARACTER = 0x3FFF0018;
    private static final int TERMINATION_ENABLED = 0x3FFF0038;
    private static final int ERROR_TIMEOUT = 0xBFFF0015;

    /** Every call gives a status, negative for an error. */
    public interface Visa extends Library {
        int viOpenDefaultRM(IntByReference manager);

        int viOpen(int manager, String name, int mode, int timeoutMs, IntByReference session);

        int viWrite(int session, byte[] bytes, int count, IntByReference done);

        int viRead(int session, byte[] buffer, int count, IntByReference done);

        /** The value is as wide as a pointer: 64 bits in a 64-bit process. */
        int viSetAttribute(int session, int attribute, Pointer value);

        int viClear(int session);

        int viClose(int session);

        int viStatusDesc(int session, int status, byte[] text);
    }

    private final Visa visa;
    private final int timeoutMs;
    private int manager;
    private int session;

    static String usualLibrary() {
        return Platform.isWindows() && Platform.is64Bit() ? "visa64" : Platform.isWindows() ? "visa32" : "visa";
    }

    VisaLink(Address.Visa address, Duration timeout) throws IOException {
        timeoutMs = (int) timeout.toMillis();
        try {
            visa = Native.load(address.library(), Visa.class);
        } catch (UnsatisfiedLinkError absent) {
            throw new IOException(
                    "cannot load the VISA library '" + address.library()
                            + "'. Install NI-VISA or Keysight IO Libraries, or give its path as visa_library",
                    absent);
        }
        IntByReference handle = new IntByReference();
        check(visa.viOpenDefaultRM(handle));
        manager = handle.getValue();
        try {
            check(visa.viOpen(manager, address.resource(), EXCLUSIVE_LOCK, timeoutMs, handle));
            session = handle.getValue();
            set(TERMINATION_CHARACTER, address.endOfAnswer());
            set(TERMINATION_ENABLED, 1);
            set(TIMEOUT_VALUE, timeoutMs);
            check(visa.viClear(session));
        } catch (IOException failure) {
            close();
            throw new IOException(
                    failure.getMessage()
                            + ". Check that it is switched on, and that your VISA's own tool lists this resource",
                    failure);
        }
    }

    private void set(int attribute, int value) throws IOException {
        check(visa.viSetAttribute(session, attribute, Pointer.createConstant(value)));
    }

    private void check(int status) throws IOException {
        if (status < 0) {
            byte[] text = new byte[256];
            visa.viStatusDesc(manager, status, text);
            throw new IOException(
                    "VISA error " + HexFormat.of().withUpperCase().toHexDigits(status) + ": " + Native.toString(text));
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        IntByReference done = new IntByReference();
        set(TIMEOUT_VALUE, timeoutMs);
        check(visa.viWrite(session, bytes, bytes.length, done));
        if (done.getValue() != bytes.length) {
            throw new IOException("it took " + done.getValue() + " of " + bytes.length + " bytes");
        }
    }

    @Override
    public int read(byte[] buffer, int waitMs) throws IOException {
        IntByReference done = new IntByReference();
        set(TIMEOUT_VALUE, waitMs);
        int status = visa.viRead(session, buffer, buffer.length, done);
        check(status == ERROR_TIMEOUT ? 0 : status);
        return done.getValue();
    }

    @Override
    public void close() {
        if (session != 0) {
            visa.viClose(session);
        }
        visa.viClose(manager);
    }
}
