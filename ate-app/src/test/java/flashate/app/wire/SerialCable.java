package flashate.app.wire;

import flashate.app.Outside;
import flashate.app.Program;
import java.nio.file.Files;
import java.nio.file.Path;

/** Two pseudo-terminals joined by socat. */
final class SerialCable implements AutoCloseable {
    final String near;
    final String far;
    private final Program socat;

    SerialCable(Path folder, String name) {
        near = folder.resolve(name + "-near").toString();
        far = folder.resolve(name + "-far").toString();
        socat = new Program(
                Outside.tool("socat", "socat"), "pty,raw,echo=0,link=" + near, "pty,raw,echo=0,link=" + far);
        Program.await("socat", () -> Files.exists(Path.of(near)) && Files.exists(Path.of(far)));
    }

    @Override
    public void close() {
        socat.close();
    }
}
