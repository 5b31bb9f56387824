package flashate.app.cli;

import flashate.core.setup.BenchFile;
import flashate.core.setup.TestSetup;
import flashate.hal.Bench;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A bench in use. Ctrl-C interrupts the work, then holds the process until the work has switched everything off. */
final class OpenBench implements AutoCloseable {
    private static final Duration TIME_TO_SWITCH_OFF = Duration.ofMinutes(2);

    private final String name;
    private final Bench bench;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread onInterrupt;

    OpenBench(BenchFile file, TestSetup setup, Path labFolder, Terminal terminal) {
        name = file.name();
        bench = file.open(setup, labFolder, terminal);
        Thread worker = Thread.currentThread();
        onInterrupt = new Thread(() -> stop(worker, terminal), "switch-off");
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    private void stop(Thread worker, Terminal terminal) {
        terminal.err().println("Stopping: switching outputs off.");
        worker.interrupt();
        try {
            if (!closed.await(TIME_TO_SWITCH_OFF.toSeconds(), TimeUnit.SECONDS)) {
                terminal.err().println("OUTPUTS MAY STILL BE ON. The bench does not answer; switch off by hand.");
            }
            // A moment for the command to say what it has on record.
            worker.join(500);
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
    }

    String name() {
        return name;
    }

    Bench bench() {
        return bench;
    }

    @Override
    public void close() {
        try {
            bench.close();
        } finally {
            closed.countDown();
            try {
                Runtime.getRuntime().removeShutdownHook(onInterrupt);
            } catch (IllegalStateException shuttingDown) {
                // The hook is running, and has just been let go.
            }
        }
    }
}
