package flashate.core.setup;

import flashate.core.text.SourceText;
import flashate.core.text.YamlReader;
import flashate.hal.input.Setting;
import flashate.hal.spec.Board;
import java.util.Optional;

/** Reads a board file. */
public final class BoardFile {
    private static final int MOST_SOCKETS = 1024;

    private BoardFile() {}

    public static Board read(SourceText source) {
        Setting root = YamlReader.read(source);
        root.allowOnly("board", "sockets", "columns", "bussed");
        int sockets = root.get("sockets").integer(1, MOST_SOCKETS);
        Optional<Setting> bussed = root.find("bussed").filter(Setting::flag);
        if (bussed.isPresent()) {
            throw bussed.get()
                    .error(
                            "sockets that share address and data lines give no per-pin readings; name a board that routes each socket separately");
        }
        return new Board(
                root.get("board").text(),
                sockets,
                root.find("columns").map(columns -> columns.integer(1, sockets)).orElse(Math.min(10, sockets)));
    }
}
