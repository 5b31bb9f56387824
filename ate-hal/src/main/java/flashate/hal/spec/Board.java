package flashate.hal.spec;

/**
 * A board of sockets, numbered from 1 along each row.
 *
 * @param bussed whether the sockets share address and data lines, which rules out per-pin readings
 */
public record Board(String name, int sockets, int columns, boolean bussed) {}
