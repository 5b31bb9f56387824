package flashate.hal;

import flashate.hal.input.Setting;
import flashate.hal.spec.Board;
import flashate.hal.spec.Device;
import java.nio.file.Path;

/** One {@code kind:} of bench file, found through {@link java.util.ServiceLoader}. */
public interface BenchProvider {
    /** Puts a request to the person at the bench and waits for it to be done. */
    interface Prompt {
        void ask(String request);
    }

    /**
     * What a bench is opened for.
     *
     * @param stateFolder where the bench may keep files of its own between commands; it may not exist yet
     */
    record Request(Setting settings, Device device, Board board, Path stateFolder, Prompt prompt) {}

    String kind();

    /** Checks every setting before it touches an instrument or a file. */
    Bench open(Request request);
}
