package flashate.hal.input;

/** Where something was typed: a file and line, or a flag or whole file when {@code line} is 0. */
public record Location(String source, int line) {
    public static Location of(String source) {
        return new Location(source, 0);
    }

    public BadInputException error(String cause) {
        return new BadInputException(this + ": " + cause);
    }

    @Override
    public String toString() {
        return line > 0 ? source + ":" + line : source;
    }
}
