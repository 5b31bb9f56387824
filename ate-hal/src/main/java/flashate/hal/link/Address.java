package flashate.hal.link;

import java.io.IOException;
import java.time.Duration;

/** Where an instrument is. */
public sealed interface Address {
    /** Opens it, or says what to plug in or install. */
    Link open(Duration timeout) throws IOException;

    /** A raw TCP socket. */
    record Tcp(String host, int port) implements Address {
        @Override
        public Link open(Duration timeout) throws IOException {
            return new TcpLink(this, timeout);
        }

        @Override
        public String toString() {
            return host + ":" + port;
        }
    }

    /** A serial port. {@code parity} is none, even or odd, and {@code flow} is none, rts-cts or xon-xoff. */
    record Serial(String port, int baud, int dataBits, String parity, int stopBits, String flow) implements Address {
        public static Serial plain(String port) {
            return new Serial(port, 9600, 8, "none", 1, "none");
        }

        @Override
        public Link open(Duration timeout) throws IOException {
            return new SerialLink(this, timeout);
        }

        @Override
        public String toString() {
            return port;
        }
    }

    /** A VISA resource, such as {@code GPIB0::24::INSTR}. */
    record Visa(String resource, String library, byte endOfAnswer) implements Address {
        @Override
        public Link open(Duration timeout) throws IOException {
            return new VisaLink(this, timeout);
        }

        @Override
        public String toString() {
            return resource;
        }
    }
}
