package flashate.life.fit;

/** The data cannot support the estimate asked for. The message says why in the lab's terms, with exit status 4. */
public final class NoEstimateException extends RuntimeException {
    public NoEstimateException(String message) {
        super(message);
    }
}
