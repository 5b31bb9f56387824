package flashate.core.setup;

import flashate.core.text.SourceText;
import java.util.List;

/** The files that decide how a part is tested. A study keeps its own copy of them. */
public record SetupFiles(SourceText device, SourceText board, SourceText limits) {
    public boolean sameText(SetupFiles other) {
        return digests().equals(other.digests());
    }

    private List<String> digests() {
        return List.of(device.digest(), board.digest(), limits.digest());
    }
}
