package flashate.core.executive;

/** The test program broke a rule of the API. Like a bench fault, it gives ERROR and says nothing of the parts. */
final class ProgramFault extends RuntimeException {
    ProgramFault(String message) {
        super(message);
    }
}
