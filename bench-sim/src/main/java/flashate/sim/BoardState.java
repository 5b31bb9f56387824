package flashate.sim;

import flashate.sim.part.WearMode;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A simulated board at one of the lab's checkpoints. */
record BoardState(
        long checkpoint, SimBoard.Origin origin, Instant time, double ovenCelsius, Map<Integer, PartState> parts) {
    /** What has happened to a part since it was made. {@code contents} is empty for one never used. */
    record PartState(Map<WearMode, Double> exposure, Optional<char[]> contents) {}

    static BoardState of(long checkpoint, Instant time, double ovenCelsius, SimBoard board) {
        Map<Integer, PartState> parts = new TreeMap<>();
        board.parts()
                .forEach((socket, part) -> parts.put(
                        socket,
                        new PartState(part.wear().exposure(), part.array().snapshot())));
        return new BoardState(checkpoint, board.origin(), time, ovenCelsius, parts);
    }

    void restoreTo(SimBoard board) {
        board.parts().forEach((socket, part) -> {
            PartState state = parts.get(socket);
            if (state != null) {
                part.wear().restore(state.exposure());
                state.contents().ifPresent(part.array()::restore);
            }
        });
    }
}
