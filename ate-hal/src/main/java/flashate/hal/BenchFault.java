package flashate.hal;

/** The bench failed, which says nothing about the parts. Shown as it is, with exit status 3. */
public class BenchFault extends RuntimeException {
    private static final String STOPPED = "stopped by the operator";

    public BenchFault(String message) {
        super(message);
    }

    public BenchFault(String message, Throwable cause) {
        super(message, cause);
    }

    /** Ctrl-C interrupts the working thread; this unwinds it through the code that switches outputs off. */
    public static void throwIfInterrupted() {
        if (Thread.interrupted()) {
            throw interrupted();
        }
    }

    public static BenchFault interrupted() {
        return new BenchFault(STOPPED);
    }

    public static boolean wasInterrupt(Exception fault) {
        return String.valueOf(fault.getMessage()).contains(STOPPED);
    }
}
