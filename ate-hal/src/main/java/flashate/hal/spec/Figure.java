package flashate.hal.spec;

/** A datasheet figure. An unconfirmed one has not been checked against the maker's document. */
public record Figure(Amount amount, boolean confirmed) {}
