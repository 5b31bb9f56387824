package flashate.programs;

import flashate.api.Need;
import flashate.api.Part;
import flashate.api.PerSite;
import flashate.api.ReadEdge;
import flashate.api.Reading;
import flashate.api.Seconds;
import flashate.api.Step;
import flashate.api.Tester;
import flashate.api.Volts;
import flashate.api.Words;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads at the rated timing, and a search for the access time, at each end of the supply range. */
final class ReadSpeed {
    private static final double RESOLUTION_NS = 0.25;
    /** Each trial of the search reads this many words; the rated tACC is tried on the whole array. */
    private static final int SHORT_READ = 2048;
    /** With more than one bit in this many lost, too few data lines switch for a timing test to mean anything. */
    private static final int WORDS_PER_LOST_BIT = 16;

    private record Corner(String name, Volts vcc) {}

    private record Rating(String name, ReadEdge edge, Seconds delay, int words) {}

    private final ArrayPattern pattern;
    private final Volts nominal;
    private final List<Corner> corners;
    private final List<Rating> ratings;

    ReadSpeed(Part part, ArrayPattern pattern) {
        this.pattern = pattern;
        nominal = part.volts("vcc_nominal");
        corners = List.of(new Corner("vcc-min", part.volts("vcc_min")), new Corner("vcc-max", part.volts("vcc_max")));
        ratings = List.of(
                new Rating("tacc", ReadEdge.ADDRESS, part.seconds("t_acc"), part.words()),
                new Rating("tce", ReadEdge.CHIP_ENABLE, part.seconds("t_ce"), SHORT_READ),
                new Rating("toe", ReadEdge.OUTPUT_ENABLE, part.seconds("t_oe"), SHORT_READ));
    }

    Step step() {
        String[] tests = corners.stream()
                .flatMap(corner -> Stream.concat(
                        ratings.stream().map(rating -> test(rating, corner)), Stream.of(searchTest(corner))))
                .toArray(String[]::new);
        return Step.of("read speed", this::measure).recording(tests).needing(Need.PATTERNS, Need.EDGE_TIMING);
    }

    private static String test(Rating rating, Corner corner) {
        return "speed." + rating.name() + "-" + corner.name();
    }

    private static String searchTest(Corner corner) {
        return "access." + corner.name();
    }

    private void measure(Tester tester) {
        tester.powerUp(nominal);
        // Fast reads are compared with the part's own slow read, so that a lost bit is not also called SPEED.
        PerSite<Words> slow = tester.read(pattern.addresses());
        tester.skip(slow.map(words -> words.differingBits(pattern.data()) > words.size() / WORDS_PER_LOST_BIT));
        for (Corner corner : corners) {
            tester.powerUp(corner.vcc());
            for (Rating rating : ratings) {
                tester.recordCount(
                        test(rating, corner),
                        wrongBits(tester, slow, rating.words(), rating.edge(), tester.each(rating.delay())));
            }
            tester.record(searchTest(corner), searchAccessTime(tester, slow));
        }
    }

    private PerSite<Integer> wrongBits(
            Tester tester, PerSite<Words> slow, int words, ReadEdge edge, PerSite<Seconds> delay) {
        return tester.read(pattern.addresses().first(words), edge, delay)
                .with(slow, (read, expected) -> read.differingBits(expected.first(words)));
    }

    /** The earliest strobe that reads right, by halving. Every site moves its own strobe in the same burst. */
    private PerSite<Reading<Seconds>> searchAccessTime(Tester tester, PerSite<Words> slow) {
        double ceilingNs = Math.rint(tester.relaxedDelay().nanos());
        Function<PerSite<Double>, PerSite<Boolean>> readsRight =
                strobeNs -> wrongBits(tester, slow, SHORT_READ, ReadEdge.ADDRESS, strobeNs.map(Seconds::nano))
                        .map(bits -> bits == 0);
        PerSite<Double> passingNs = tester.each(ceilingNs);
        PerSite<Boolean> withinReach = readsRight.apply(passingNs);
        for (double halvedNs = ceilingNs / 2; halvedNs >= RESOLUTION_NS; halvedNs /= 2) {
            double stepNs = halvedNs;
            passingNs = passingNs.with(
                    readsRight.apply(passingNs.map(ns -> ns - stepNs)), (ns, right) -> right ? ns - stepNs : ns);
        }
        return passingNs.with(
                withinReach,
                (ns, found) ->
                        new Reading<>(Seconds.nano(ns), found ? Reading.Range.IN_RANGE : Reading.Range.OVER_RANGE));
    }
}
