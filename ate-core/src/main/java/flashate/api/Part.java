package flashate.api;

/** The part under test, from its device file. An unknown name or a wrong unit is reported before anything is powered. */
public interface Part {
    String name();

    /** Pins by name, such as {@code pins("CE#", "OE#")}. */
    Pins pins(String... names);

    /** Address, data and control pins. */
    Pins signals();

    Pins dataPins();

    /** A figure from the device file, such as {@code vcc_max}. */
    Volts volts(String figure);

    Amps amps(String figure);

    Seconds seconds(String figure);

    /** The number of addresses, a power of two. */
    int words();

    /** The address of the first unlock cycle of a command. */
    int firstUnlock();

    int secondUnlock();
}
