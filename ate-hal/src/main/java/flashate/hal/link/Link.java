package flashate.hal.link;

import java.io.IOException;

/** An open connection. No call waits for longer than it is told to, or than the connection's time-out. */
public interface Link extends AutoCloseable {
    void write(byte[] bytes) throws IOException;

    /** Gives as soon as there is something, or 0 once the time has run out. */
    int read(byte[] buffer, int timeoutMs) throws IOException;

    @Override
    void close();
}
