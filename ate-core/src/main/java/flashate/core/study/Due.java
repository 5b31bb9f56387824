package flashate.core.study;

import flashate.hal.input.Numbers;

/** The next thing that a lot needs. */
public sealed interface Due {
    String describe();

    /** A readout, new or interrupted, after this much stress. */
    record ReadoutAt(int number, double hours) implements Due {
        @Override
        public String describe() {
            return number == 0 ? "the time-zero readout" : "the readout at " + Numbers.plain(hours) + " h";
        }
    }

    /** An interval of {@code lengthHours}, of which {@code doneHours} are on record, ending at {@code untilHours}. */
    record Stress(int number, double lengthHours, double doneHours, double untilHours) implements Due {
        @Override
        public String describe() {
            return "stress to " + Numbers.plain(untilHours) + " h";
        }
    }

    /** The plan is done, or no unit is left. */
    record Nothing() implements Due {
        @Override
        public String describe() {
            return "nothing";
        }
    }
}
