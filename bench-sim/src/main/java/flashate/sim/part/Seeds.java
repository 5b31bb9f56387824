package flashate.sim.part;

import java.util.SplittableRandom;

/** Random streams named by what they are for, so that no draw depends on the order in which work is done. */
public final class Seeds {
    private Seeds() {}

    public static long derive(long seed, String name) {
        long derived = seed;
        for (int i = 0; i < name.length(); i++) {
            derived = derive(derived, name.charAt(i));
        }
        return derived;
    }

    public static long derive(long seed, long value) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + value).nextLong();
    }

    public static SplittableRandom stream(long seed, String name) {
        return new SplittableRandom(derive(seed, name));
    }

    /** A standard normal draw cut off at four sigmas: makers screen out the tails. */
    public static double normal(SplittableRandom random) {
        double draw = Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()))
                * StrictMath.cos(2 * Math.PI * random.nextDouble());
        return Math.max(-4, Math.min(4, draw));
    }
}
