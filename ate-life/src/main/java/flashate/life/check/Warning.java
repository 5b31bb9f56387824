package flashate.life.check;

/** A doubt about a result, with a code for programs and a sentence for people. */
public record Warning(String code, String message) {}
