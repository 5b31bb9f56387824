package flashate.hal.spec;

/** What a figure or a measurement counts. Values are kept in these base units. */
public enum Dimension {
    VOLTS("V", "a voltage"),
    AMPS("A", "a current"),
    SECONDS("s", "a time"),
    COUNT("", "a plain number");

    private final String symbol;
    private final String description;

    Dimension(String symbol, String description) {
        this.symbol = symbol;
        this.description = description;
    }

    public String symbol() {
        return symbol;
    }

    public String description() {
        return description;
    }
}
