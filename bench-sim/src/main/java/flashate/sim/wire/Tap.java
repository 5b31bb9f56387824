package flashate.sim.wire;

import java.io.IOException;

/** Sits on the wire from an instrument, where a test can lose, delay or damage its answers. */
public interface Tap {
    Tap NONE = exchange -> exchange.answer();

    /** One request that has been carried out. */
    interface Exchange {
        String instrument();

        /** Empty for a request that has no answer. */
        byte[] answer();

        /** Queues an error in the instrument. */
        void upset();
    }

    /** Gives the bytes to send, or throws to pull the cable. */
    byte[] pass(Exchange exchange) throws IOException;
}
