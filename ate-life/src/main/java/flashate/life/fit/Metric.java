package flashate.life.fit;

import flashate.life.data.Condition;

/** A figure of life at one condition. In a limited population, lives are those of the units that can fail. */
public sealed interface Metric {
    Metric SCALE = new Scale();
    Metric MEAN = new Mean();
    Metric MEDIAN = new Percentile(50);
    Metric B1 = new Percentile(1);
    Metric B10 = new Percentile(10);

    /** Weibull's eta, or the lognormal median. */
    record Scale() implements Metric {}

    /** The mean life. */
    record Mean() implements Metric {}

    /** The time by which this percentage of units has failed: the B-life. */
    record Percentile(double percent) implements Metric {
        public Percentile {
            if (!(percent > 0 && percent < 100)) {
                throw new IllegalArgumentException("a B-life lies between 0 and 100 percent, found " + percent);
            }
        }
    }

    /** The share of all units that still works at this time. */
    record Reliability(double hours) implements Metric {}

    /** The average failure rate over a mission, -ln R over its length, in failures a billion hours. */
    record MissionFit(double hours) implements Metric {}

    /** How many times longer life is here than in a cell of the test. */
    record Acceleration(Condition cell) implements Metric {}
}
