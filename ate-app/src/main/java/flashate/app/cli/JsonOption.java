package flashate.app.cli;

import picocli.CommandLine.Option;

/** The {@code --json} flag. */
final class JsonOption {
    @Option(names = "--json", order = 80, description = "Print one JSON document.")
    boolean wanted;
}
