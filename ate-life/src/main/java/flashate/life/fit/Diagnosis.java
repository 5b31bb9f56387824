package flashate.life.fit;

import flashate.life.data.Condition;
import flashate.life.data.LifeData;
import flashate.life.data.LifeRow;
import flashate.life.data.Lifetime;
import flashate.life.model.Distribution;
import flashate.life.model.StressModel;
import flashate.life.model.Term;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Tells when data have no finite estimate, and puts the reason in the lab's terms. */
final class Diagnosis {
    /** With less information than this, a parameter could move by a thousand sigmas unnoticed. */
    private static final double LEAST_INFORMATION = 1e-6;
    /** Stresses whose correlation matrix has a smaller eigenvalue differ only by rounding. */
    private static final double LEAST_INDEPENDENCE = 1e-9;

    private static final double SIGMA_TOO_SMALL = 1e-6;
    private static final double SIGMA_TOO_LARGE = 1e3;

    private final LifeData data;
    private final Distribution distribution;
    private final StressModel model;

    Diagnosis(LifeData data, Distribution distribution, StressModel model) {
        this.data = data;
        this.distribution = distribution;
        this.model = model;
    }

    void requireFailures() {
        if (data.failures() == 0) {
            throw new NoEstimateException("There are no failures among the " + data.units()
                    + " units, so life could be any length beyond the test. Stress for longer or harder.");
        }
        if (data.rows().stream().allMatch(row -> row.lifetime().lastGoodHours() == 0)) {
            throw new NoEstimateException(
                    "Every unit had failed by its first readout, so life could be any length short of it. Read out earlier or stress less.");
        }
    }

    void requireSeparateStresses(Coordinates coordinates) {
        List<Term> constant = model.terms().stream()
                .filter(term -> !data.varies(term.stressor()))
                .toList();
        if (!constant.isEmpty()) {
            throw new NoEstimateException("Every unit was stressed at one " + stressWords(constant) + " ("
                    + data.rows()
                            .get(0)
                            .condition()
                            .only(constant.stream().map(Term::stressor).toList())
                            .describe() + "), so " + coefficients(constant)
                    + " cannot be estimated. Add a lot at another level, or choose a --model without that stress.");
        }
        if (coordinates.terms() > 1 && independence(coordinates) < LEAST_INDEPENDENCE) {
            throw new NoEstimateException("In these lots " + stressWords(model.terms())
                    + " move together (they are collinear), so " + coefficients(model.terms())
                    + " cannot be told apart. Add a lot that changes only one of them.");
        }
    }

    private double independence(Coordinates coordinates) {
        int terms = coordinates.terms();
        double[][] moments = new double[terms + 1][terms + 1];
        double[] design = new double[terms + 1];
        design[terms] = 1;
        for (LifeRow row : data.rows()) {
            for (int k = 0; k < terms; k++) {
                design[k] = coordinates.stress(k, row.condition());
            }
            for (int j = 0; j <= terms; j++) {
                for (int k = 0; k <= terms; k++) {
                    moments[j][k] += design[j] * design[k];
                }
            }
        }
        return smallestEigenvalue(moments) / data.rows().size();
    }

    void requirePeak(Newton.Summit summit, Coordinates coordinates, int[] free) {
        double sigma = Math.exp(summit.point[coordinates.logSigmaIndex()]);
        if (summit.converged
                && sigma > SIGMA_TOO_SMALL
                && sigma < SIGMA_TOO_LARGE
                && leastInformation(summit, coordinates, free) > LEAST_INFORMATION) {
            return;
        }
        String shape = distribution.shapeName().orElse("the shape");
        if (!failuresSpanStresses(coordinates, free)) {
            throw new NoEstimateException(failingConditions() + ", which does not show how life changes with "
                    + stressWords(model.terms()) + ": the likelihood keeps rising as " + coefficients(model.terms())
                    + " run off without limit. Stress the other lots until some of their units fail.");
        }
        if (sigma > SIGMA_TOO_LARGE / 10) {
            throw new NoEstimateException("The share of failed units does not rise with time on stress, so " + shape
                    + " has no finite estimate. Read the same lots out more than once.");
        }
        // Exact times pin every other direction, so with any of them only a shrinking sigma can be to blame.
        if (data.rows().stream().anyMatch(row -> row.lifetime() instanceof Lifetime.FailedAt)) {
            throw new NoEstimateException(
                    "The failures show no spread in time: no survivor outlasts them, and one life for each condition fits them exactly. The likelihood grows without limit in "
                            + shape + ". Run on until more units fail.");
        }
        throw new NoEstimateException(
                "The readouts do not show both when units fail and how their lives spread: many values of " + shape
                        + " and of life fit them equally well. Each condition needs failures and survivors, at two or more readout times.");
    }

    /** The least information in any direction, with ln scale counted in sigmas. */
    private static double leastInformation(Newton.Summit summit, Coordinates coordinates, int[] free) {
        double sigma = Math.exp(summit.point[coordinates.logSigmaIndex()]);
        double[] units = Arrays.stream(free)
                .mapToDouble(i -> i > 0 && i >= coordinates.logSigmaIndex() ? 1 : sigma)
                .toArray();
        double[][] information = summit.expansion.information(free);
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j < free.length; j++) {
                information[i][j] *= units[i] * units[j];
            }
        }
        return free.length == 0 ? Double.POSITIVE_INFINITY : smallestEigenvalue(information);
    }

    /** Whether the conditions with failures are enough, by themselves, to fix every free slope. */
    private boolean failuresSpanStresses(Coordinates coordinates, int[] free) {
        int[] slopes = Arrays.stream(free)
                .filter(i -> i > 0 && i < coordinates.logSigmaIndex())
                .toArray();
        double[][] design = failing().stream()
                .map(condition -> DoubleStream.concat(
                                DoubleStream.of(1),
                                Arrays.stream(slopes).mapToDouble(i -> coordinates.stress(i - 1, condition)))
                        .toArray())
                .toArray(double[][]::new);
        RealMatrix matrix = MatrixUtils.createRealMatrix(design);
        return smallestEigenvalue(matrix.transpose().multiply(matrix).getData()) > LEAST_INDEPENDENCE;
    }

    private List<Condition> failing() {
        return data.rows().stream()
                .filter(row -> row.lifetime().failed())
                .map(row -> row.condition().only(model.stressors()))
                .distinct()
                .toList();
    }

    private String failingConditions() {
        List<Condition> failing = failing();
        String listed = failing.stream().limit(4).map(Condition::describe).collect(Collectors.joining("; "));
        return failing.size() == 1
                ? "All failures are in one cell (" + listed + ")"
                : "The failures lie in only " + failing.size() + " cells, all on one line of stress (" + listed
                        + (failing.size() > 4 ? "; ...)" : ")");
    }

    private static double smallestEigenvalue(double[][] symmetric) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(symmetric);
        return Arrays.stream(
                        new EigenDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5)).getRealEigenvalues())
                .min()
                .orElseThrow();
    }

    private static String stressWords(List<Term> terms) {
        return terms.stream().map(term -> term.stressor().word()).collect(Collectors.joining(" and "));
    }

    private static String coefficients(List<Term> terms) {
        return terms.stream().map(Term::coefficient).collect(Collectors.joining(" and "));
    }
}
