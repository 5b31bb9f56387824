package flashate.api;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A fixed sequence of addresses or data words, one for each bus cycle. */
public final class Words {
    private final IntBuffer words;

    private Words(IntBuffer words) {
        this.words = words.slice().asReadOnlyBuffer();
    }

    public static Words of(int... words) {
        return new Words(IntBuffer.wrap(words.clone()));
    }

    /** Word {@code i} is {@code wordAt(i)}. */
    public static Words generate(int size, IntUnaryOperator wordAt) {
        int[] words = new int[size];
        Arrays.setAll(words, wordAt);
        return new Words(IntBuffer.wrap(words));
    }

    /** A view of the buffer's remaining words, which must not change afterwards. */
    public static Words view(IntBuffer words) {
        return new Words(words);
    }

    public int size() {
        return words.limit();
    }

    public int get(int index) {
        return words.get(index);
    }

    /** The first {@code count} words, or all if there are fewer. */
    public Words first(int count) {
        return new Words(words.slice(0, Math.min(count, size())));
    }

    /** The positions at which the two differ, in rising order. */
    public IntStream differences(Words other) {
        if (other.size() != size()) {
            throw new IllegalArgumentException("cannot compare " + size() + " words with " + other.size());
        }
        int first = words.mismatch(other.words);
        return first < 0 ? IntStream.empty() : IntStream.range(first, size()).filter(i -> get(i) != other.get(i));
    }

    /** How many bits are 1 here and 0 in the other. */
    public int onesMissingFrom(Words other) {
        return differences(other)
                .map(i -> Integer.bitCount(get(i) & ~other.get(i)))
                .sum();
    }

    public int differingBits(Words other) {
        return differences(other)
                .map(i -> Integer.bitCount(get(i) ^ other.get(i)))
                .sum();
    }

    /** A read-only view. */
    public IntBuffer asBuffer() {
        return words.duplicate();
    }
}
