package flashate.hal.spec;

/** A board that routes each socket separately. Sockets are numbered from 1 along each row. */
public record Board(String name, int sockets, int columns) {}
