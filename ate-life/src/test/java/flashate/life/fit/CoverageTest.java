package flashate.life.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import flashate.life.check.LotCheck;
import flashate.life.data.Condition;
import flashate.life.data.LifeData;
import flashate.life.data.LifeRow;
import flashate.life.data.Lifetime;
import flashate.life.model.Distribution;
import flashate.life.model.StressModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Studies drawn from a known model, by a sampler that shares no code with the fit, and read out as a lab would. */
class CoverageTest {
    private static final int STUDIES = Integer.getInteger("coverage.studies", 2000);
    private static final double SHAPE = 3.4305;
    private static final Condition USE = new Condition(328, 5.5, Double.NaN);
    private static final List<Condition> CELLS = List.of(
            Condition.ofCelsius(180, 8.5),
            Condition.ofCelsius(180, 7),
            Condition.ofCelsius(150, 8.5),
            Condition.ofCelsius(165, 7.5));

    private static double scale(Condition condition) {
        return 15.6826 * Math.pow(condition.volts(), -3.5701) * Math.exp(5111.32 / condition.kelvin());
    }

    private static void addLot(
            List<LifeRow> rows, Random random, String lot, Condition cell, int units, double... readouts) {
        for (int unit = 0; unit < units; unit++) {
            double life = scale(cell) * Math.pow(-Math.log(random.nextDouble()), 1 / SHAPE);
            int found = (int)
                    Arrays.stream(readouts).filter(readout -> readout < life).count();
            Lifetime seen = found == readouts.length
                    ? new Lifetime.Survived(readouts[found - 1])
                    : new Lifetime.FailedBetween(found == 0 ? 0 : readouts[found - 1], readouts[found]);
            rows.add(new LifeRow(1, seen, cell, List.of(), lot));
        }
    }

    private static LifeData fourLots(Random random) {
        List<LifeRow> rows = new ArrayList<>();
        for (Condition cell : CELLS) {
            addLot(
                    rows,
                    random,
                    cell.describe(),
                    cell,
                    50,
                    cell.equals(CELLS.get(0)) ? new double[] {168, 336, 504, 672} : new double[] {280, 560, 840, 1120});
        }
        return new LifeData(rows).merged();
    }

    private static LifeData flashLots(Random random, List<String> readoutLines) {
        List<LifeRow> rows = new ArrayList<>();
        for (String line : readoutLines) {
            String[] cells = line.split(",", -1);
            addLot(
                    rows,
                    random,
                    cells[7],
                    new Condition(Double.parseDouble(cells[4]), Double.parseDouble(cells[5]), Double.NaN),
                    Integer.parseInt(cells[0]),
                    Double.parseDouble(cells[3]));
        }
        return new LifeData(rows).merged();
    }

    private record Tally(int fitted, double failures, double coverage, double fisherCoverage, double falseAlarms) {}

    private static Tally tally(String name, Supplier<LifeData> study) {
        double truth = scale(USE) * Math.pow(-Math.log(0.9), 1 / SHAPE);
        Confidence ninety = new Confidence(0.9);
        List<LifeFit> fits = new ArrayList<>();
        for (int run = 0; run < STUDIES; run++) {
            try {
                fits.add(LifeFitter.fit(study.get(), Distribution.WEIBULL, StressModel.TNT));
            } catch (NoEstimateException none) {
                // Counted by its absence.
            }
        }
        ToDoubleFunction<Predicate<LifeFit>> percent =
                event -> 100.0 * (double) fits.stream().filter(event).count() / fits.size();
        Tally tally = new Tally(
                fits.size(),
                fits.stream().mapToLong(fit -> fit.data().failures()).average().orElseThrow(),
                percent.applyAsDouble(fit ->
                        fit.likelihoodRatioBounds(Metric.B10, USE, ninety).contains(truth)),
                percent.applyAsDouble(
                        fit -> fit.fisherBounds(Metric.B10, USE, ninety).contains(truth)),
                percent.applyAsDouble(fit -> LotCheck.warning(LotCheck.of(fit, new Schedule(fit.data(), Map.of())))
                        .isPresent()));
        System.out.println(name + ": " + tally);
        return tally;
    }

    @Test
    void withAHundredFailuresTheBoundsCoverAsStated() {
        Random random = new Random(1);
        Tally tally = tally("Four lots", () -> fourLots(random));
        assertThat(tally.fitted()).isEqualTo(STUDIES);
        assertThat(tally.failures()).isBetween(90.0, 110.0);
        assertThat(tally.coverage()).isBetween(88.0, 92.0);
        assertThat(tally.falseAlarms()).isLessThanOrEqualTo(5);
    }

    @Test
    void onTheFlashStudysPlanFalseAlarmsStayRare() throws IOException {
        List<String> lines = Files.readAllLines(
                Path.of(System.getProperty("project.root"), "fixtures/samples/flash-1mbit-readouts.csv"));
        Random random = new Random(2);
        Tally tally = tally("Flash plan", () -> flashLots(random, lines.subList(1, lines.size())));
        assertThat(tally.coverage()).isBetween(85.0, 95.0);
        assertThat(tally.falseAlarms()).isLessThanOrEqualTo(5);
    }

    @Test
    void theBootstrapKeepsTheScheduleAndAgreesWithTheLikelihood() {
        LifeFit fit = LifeFitter.fit(fourLots(new Random(3)), Distribution.WEIBULL, StressModel.TNT);
        Schedule schedule = new Schedule(fit.data(), Map.of());
        LifeData again = schedule.simulate(fit, new SplittableRandom(1));
        assertThat(again.units()).isEqualTo(200);
        assertThat(again.rows())
                .extracting(row -> row.lifetime().endHours())
                .isSubsetOf(168.0, 336.0, 504.0, 672.0, 280.0, 560.0, 840.0, 1120.0);
        Confidence ninety = new Confidence(0.9);
        Bounds bootstrap = Bootstrap.of(fit, schedule, 1000, 7).bounds(Metric.B10, USE, ninety);
        Bounds profile = fit.likelihoodRatioBounds(Metric.B10, USE, ninety);
        assertThat(bootstrap.lower()).isCloseTo(profile.lower(), withinPercentage(15));
        assertThat(bootstrap.upper()).isCloseTo(profile.upper(), withinPercentage(15));
        assertThat(Bootstrap.of(fit, schedule, 1000, 7).bounds(Metric.B10, USE, ninety))
                .isEqualTo(bootstrap);
    }
}
