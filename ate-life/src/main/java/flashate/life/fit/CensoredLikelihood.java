package flashate.life.fit;

import flashate.life.data.LifeData;
import flashate.life.data.LifeRow;
import flashate.life.model.StandardLaw;

/**
 * The log-likelihood, on the time scale, of exact and censored lives at constant stress (Meeker and Escobar,
 * Statistical Methods for Reliability Data, 1998, chapter 17), with analytic derivatives in {@link Coordinates}.
 */
final class CensoredLikelihood implements Objective {
    private final StandardLaw law;
    private final int terms;
    private final double[] counts;
    /** ln of each end of a row's span: equal for an exact time, infinite for an open end. */
    private final double[] logStarts;

    private final double[] logEnds;
    private final double[] stresses;
    private final double[] offsets;
    private final boolean limited;

    CensoredLikelihood(LifeData data, StandardLaw law, Coordinates coordinates) {
        this.law = law;
        terms = coordinates.terms();
        int size = data.rows().size();
        counts = new double[size];
        logStarts = new double[size];
        logEnds = new double[size];
        stresses = new double[size * terms];
        offsets = new double[size];
        limited = coordinates.limited();
        for (int i = 0; i < size; i++) {
            LifeRow row = data.rows().get(i);
            counts[i] = row.count();
            offsets[i] = coordinates.offset(row.condition());
            logStarts[i] = Math.log(row.lifetime().lastGoodHours());
            logEnds[i] = row.lifetime().failed() ? Math.log(row.lifetime().endHours()) : Double.POSITIVE_INFINITY;
            for (int k = 0; k < terms; k++) {
                stresses[i * terms + k] = coordinates.stress(k, row.condition());
            }
        }
    }

    @Override
    public Expansion at(double[] point) {
        int last = terms + 1;
        double logSigma = point[last];
        double perSigma = Math.exp(-logSigma);
        Expansion total = new Expansion(point.length);
        double share = limited ? 1 / (1 + Math.exp(-point[last + 1])) : 1;
        RowTerms row = new RowTerms();
        double[] design = new double[terms + 1];
        design[0] = 1;
        for (int i = 0; i < counts.length; i++) {
            double logScale = point[0] + offsets[i];
            for (int k = 1; k <= terms; k++) {
                design[k] = stresses[i * terms + k - 1];
                logScale += point[k] * design[k];
            }
            double count = counts[i];
            double from = (logStarts[i] - logScale) * perSigma;
            if (logStarts[i] == logEnds[i]) {
                row.exact(law, from);
                total.value -= count * (logSigma + logEnds[i]);
                total.gradient[last] -= count;
            } else {
                row.censored(law, from, (logEnds[i] - logScale) * perSigma);
            }
            if (limited) {
                limit(row, logEnds[i] == Double.POSITIVE_INFINITY, share, count, design, perSigma, total);
            }
            total.value += count * row.value;
            total.gradient[last] -= count * row.firstTimesZ;
            total.hessian[last][last] += count * (row.secondTimesZz + row.firstTimesZ);
            double first = -count * row.first * perSigma;
            double second = count * row.second * perSigma * perSigma;
            double mixed = count * (row.secondTimesZ + row.first) * perSigma;
            for (int j = 0; j <= terms; j++) {
                total.gradient[j] += first * design[j];
                total.hessian[last][j] += mixed * design[j];
                for (int k = 0; k <= j; k++) {
                    total.hessian[j][k] += second * design[j] * design[k];
                }
            }
        }
        for (int j = 0; j < point.length; j++) {
            for (int k = 0; k < j; k++) {
                total.hessian[k][j] = total.hessian[j][k];
            }
        }
        return total;
    }

    /**
     * Turns a row's terms into those of a population in which only {@code share} can fail (Meeker, Technometrics 29,
     * 1987), and adds the derivatives in the log odds of that share.
     */
    private void limit(
            RowTerms row,
            boolean survived,
            double share,
            double count,
            double[] design,
            double perSigma,
            Expansion total) {
        int odds = terms + 2;
        double logMixture = survived ? Math.log1p(share * Math.expm1(row.value)) : Math.log(share) + row.value;
        // The chance that a unit with this history is one of those that can fail.
        double weak = survived ? share * Math.exp(row.value - logMixture) : 1;
        double doubt = weak * (1 - weak);
        total.gradient[odds] += count * (weak - share);
        total.hessian[odds][odds] += count * (doubt - share * (1 - share));
        total.hessian[odds][terms + 1] -= count * doubt * row.firstTimesZ;
        for (int j = 0; j <= terms; j++) {
            total.hessian[odds][j] -= count * doubt * row.first * perSigma * design[j];
        }
        row.value = logMixture;
        row.second = weak * row.second + doubt * row.first * row.first;
        row.secondTimesZ = weak * row.secondTimesZ + doubt * row.first * row.firstTimesZ;
        row.secondTimesZz = weak * row.secondTimesZz + doubt * row.firstTimesZ * row.firstTimesZ;
        row.first *= weak;
        row.firstTimesZ *= weak;
    }

    /** One row's log-likelihood and its derivatives in z, summed over the ends of its span with the weights named. */
    private static final class RowTerms {
        double value;
        double first;
        double firstTimesZ;
        double second;
        double secondTimesZ;
        double secondTimesZz;

        void exact(StandardLaw law, double z) {
            value = law.logDensity(z);
            first = law.densitySlope(z);
            firstTimesZ = first * z;
            second = law.densityCurvature(z);
            secondTimesZ = second * z;
            secondTimesZz = secondTimesZ * z;
        }

        void censored(StandardLaw law, double from, double to) {
            value = to == Double.POSITIVE_INFINITY ? law.logSurvival(from) : law.logProbability(from, to);
            first = 0;
            firstTimesZ = 0;
            second = 0;
            secondTimesZ = 0;
            secondTimesZz = 0;
            addEnd(law, from, -1);
            addEnd(law, to, 1);
            second -= first * first;
            secondTimesZ -= first * firstTimesZ;
            secondTimesZz -= firstTimesZ * firstTimesZ;
        }

        private void addEnd(StandardLaw law, double z, int sign) {
            double share = Double.isInfinite(z) ? 0 : sign * Math.exp(law.logDensity(z) - value);
            if (share != 0) {
                double bend = share * law.densitySlope(z);
                first += share;
                firstTimesZ += share * z;
                second += bend;
                secondTimesZ += bend * z;
                secondTimesZz += bend * z * z;
            }
        }
    }
}
