package flashate.sim;

import flashate.hal.Bench;
import flashate.hal.BenchProvider;

/** Opens {@code kind: sim} benches. */
public final class SimProvider implements BenchProvider {
    @Override
    public String kind() {
        return "sim";
    }

    @Override
    public Bench open(Request request) {
        return new SimBench(
                SimSettings.read(request.settings(), request.device(), request.board()),
                request.device(),
                request.board(),
                request.stateFolder());
    }
}
