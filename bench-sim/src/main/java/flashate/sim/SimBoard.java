package flashate.sim;

import flashate.hal.spec.Device;
import flashate.sim.part.Fault;
import flashate.sim.part.Seeds;
import flashate.sim.part.SimulatedPart;
import flashate.sim.part.WearMode;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A board with its parts, and the state of each socket's contacts. */
final class SimBoard {
    /** What decides a lot's parts. It is saved with them, so that another bench file cannot turn them into others. */
    record Origin(long seed, Map<WearMode, Double> lifeShapes) {
        /** This origin with lives for any further modes that the bench ages. */
        Origin withModesOf(SimSettings settings) {
            Map<WearMode, Double> shapes = new EnumMap<>(WearMode.class);
            settings.ageing().forEach((mode, law) -> shapes.put(mode, law.shape()));
            shapes.putAll(lifeShapes);
            return new Origin(seed, shapes);
        }
    }

    private final SimSettings settings;
    private final Origin origin;
    private final Map<Integer, SimulatedPart> parts = new TreeMap<>();
    private final Set<Integer> reseated = new HashSet<>();

    /** New parts. Each one's traits and lives follow from its origin and its serial number alone. */
    SimBoard(SimSettings settings, Origin origin, Device device, Map<Integer, String> serialBySocket) {
        this.origin = origin;
        this.settings = settings;
        serialBySocket.forEach((socket, serial) -> {
            if (settings.at(socket, SimSettings.Empty.class).findAny().isEmpty()) {
                List<Fault> faults = settings.at(socket, SimSettings.InPart.class)
                        .map(SimSettings.InPart::fault)
                        .toList();
                parts.put(
                        socket,
                        new SimulatedPart(device, Seeds.derive(origin.seed(), serial), faults, origin.lifeShapes()));
            }
        });
    }

    Origin origin() {
        return origin;
    }

    Map<Integer, SimulatedPart> parts() {
        return parts;
    }

    List<Fault> contactFaults(int socket) {
        return reseated.contains(socket)
                ? List.of()
                : settings.at(socket, SimSettings.BadContact.class)
                        .<Fault>map(contact -> new Fault.Open(contact.pin()))
                        .toList();
    }

    void reseat(Set<Integer> sockets) {
        reseated.addAll(sockets);
    }
}
