package flashate.core.study;

/** A serial-numbered part and the socket that it is booked in. */
public record Unit(long id, String serial, int socket) {}
