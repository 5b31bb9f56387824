package flashate.sim;

import flashate.hal.spec.Device;
import flashate.sim.part.Fault;
import flashate.sim.part.Seeds;
import flashate.sim.part.SimulatedPart;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A board with its parts, and the state of each socket's contacts. */
final class SimBoard {
    private final SimSettings settings;
    private final Map<Integer, SimulatedPart> parts = new TreeMap<>();
    private final Set<Integer> reseated = new HashSet<>();

    /** New parts. Each one's traits and lives follow from the bench's seed and its serial number alone. */
    SimBoard(SimSettings settings, Device device, Map<Integer, String> serialBySocket) {
        this.settings = settings;
        serialBySocket.forEach((socket, serial) -> {
            if (settings.at(socket, SimSettings.Empty.class).findAny().isEmpty()) {
                List<Fault> faults = settings.at(socket, SimSettings.InPart.class)
                        .map(SimSettings.InPart::fault)
                        .toList();
                parts.put(
                        socket,
                        new SimulatedPart(device, Seeds.derive(settings.seed(), serial), faults, settings.ageing()));
            }
        });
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
