package flashate.sim;

import flashate.hal.Bench;
import flashate.hal.BenchClock;
import flashate.hal.BoardLoad;
import flashate.hal.Capability;
import flashate.hal.Chamber;
import flashate.hal.DeviceSupply;
import flashate.hal.InstrumentId;
import flashate.hal.Operator;
import flashate.hal.PinDriver;
import flashate.hal.Pmu;
import flashate.hal.SocketRouter;
import flashate.hal.StressSupply;
import flashate.hal.spec.Board;
import flashate.hal.spec.Device;
import flashate.sim.part.SimulatedPart;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The in-process simulated bench. Its operator loads, reseats and pulls parts without being asked. */
final class SimBench implements Bench, Operator {
    private record Loaded(BoardStateFile file, BoardState saved) {}

    private final SimSettings settings;
    private final Device device;
    private final Path stateFolder;
    private final SimOven oven;
    private final VirtualClock clock;
    private final SimTestHead head;
    private SimBoard board;
    private @Nullable Loaded loaded;

    SimBench(SimSettings settings, Device device, Board layout, Path stateFolder) {
        this.settings = settings;
        this.device = device;
        this.stateFolder = stateFolder;
        oven = new SimOven(settings.ageing());
        clock = new VirtualClock(oven::pass);
        board = new SimBoard(
                settings,
                device,
                IntStream.rangeClosed(1, layout.sockets())
                        .boxed()
                        .collect(Collectors.toMap(socket -> socket, socket -> "socket " + socket)));
        head = new SimTestHead(settings.sites(), clock, () -> board);
    }

    @Override
    public void loadForTest(BoardLoad load) {
        restore(load);
        oven.hold(List.of(), SimulatedPart.ROOM_CELSIUS);
    }

    @Override
    public void loadForStress(BoardLoad load) {
        BoardState state = restore(load);
        oven.hold(board.parts().values(), state.ovenCelsius());
    }

    private BoardState restore(BoardLoad load) {
        BoardStateFile file = new BoardStateFile(stateFolder, load);
        BoardState state = load.checkpoint() == 0
                ? new BoardState(0, clock.now(), SimulatedPart.ROOM_CELSIUS, Map.of())
                : file.read(load.checkpoint());
        board = new SimBoard(settings, device, load.serialBySocket());
        state.restoreTo(board);
        clock.notBefore(state.time());
        loaded = new Loaded(file, state);
        return state;
    }

    @Override
    public void checkpoint(long number) {
        if (loaded != null) {
            BoardState state = BoardState.of(number, clock.now(), oven.celsius(), board);
            loaded.file().write(List.of(loaded.saved(), state));
            loaded = new Loaded(loaded.file(), state);
        }
    }

    @Override
    public void reseat(Set<Integer> sockets) {
        board.reseat(sockets);
    }

    @Override
    public void pull(Set<Integer> sockets) {
        board.parts().keySet().removeAll(sockets);
    }

    @Override
    public boolean simulated() {
        return true;
    }

    @Override
    public Set<Capability> capabilities() {
        return EnumSet.allOf(Capability.class);
    }

    @Override
    public List<InstrumentId> instruments() {
        return Stream.of("pin driver", "PMU", "device supply", "socket router", "oven", "stress supply")
                .map(role -> new InstrumentId(role, "Flash ATE", "simulator", "seed " + settings.seed(), ""))
                .toList();
    }

    @Override
    public BenchClock clock() {
        return clock;
    }

    @Override
    public SocketRouter router() {
        return head.router;
    }

    @Override
    public Pmu pmu() {
        return head.pmu;
    }

    @Override
    public DeviceSupply supply() {
        return head.supply;
    }

    @Override
    public PinDriver pinDriver() {
        return head.driver;
    }

    @Override
    public Chamber chamber() {
        return oven;
    }

    @Override
    public StressSupply stressSupply() {
        return oven;
    }

    @Override
    public Operator operator() {
        return this;
    }

    @Override
    public void close() {
        oven.off();
    }
}
