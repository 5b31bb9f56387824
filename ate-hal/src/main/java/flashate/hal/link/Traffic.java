package flashate.hal.link;

import java.util.HexFormat;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The log of everything said to and by instruments, which {@code --trace} switches on. */
public final class Traffic {
    public static final String LOGGER = "traffic";
    private static final Logger LOG = LoggerFactory.getLogger(LOGGER);
    private static final int MOST_BYTES_SHOWN = 48;

    private Traffic() {}

    public static void sent(String instrument, Supplier<String> message) {
        if (LOG.isDebugEnabled()) {
            LOG.debug("{} <- {}", instrument, message.get());
        }
    }

    public static void received(String instrument, Supplier<String> message) {
        if (LOG.isDebugEnabled()) {
            LOG.debug("{} -> {}", instrument, message.get());
        }
    }

    static String hex(byte[] bytes) {
        return HexFormat.ofDelimiter(" ").formatHex(bytes, 0, Math.min(bytes.length, MOST_BYTES_SHOWN))
                + (bytes.length > MOST_BYTES_SHOWN ? " ... (" + bytes.length + " bytes)" : "");
    }
}
