package flashate.life.fit;

import flashate.life.data.Condition;
import flashate.life.data.LifeData;
import flashate.life.model.StressModel;
import flashate.life.model.Term;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/**
 * The coordinates that a fit climbs in: ln scale at the centre of the data, a slope for each stress in units of its
 * spread, and ln sigma. In the model's own parameters ln C and B are almost perfectly correlated; in these they are not.
 */
final class Coordinates {
    private final List<Term> terms;
    private final double[] centres;
    private final double[] spreads;

    Coordinates(StressModel model, LifeData data) {
        terms = model.terms();
        centres = new double[terms.size()];
        spreads = new double[terms.size()];
        for (int k = 0; k < terms.size(); k++) {
            Term term = terms.get(k);
            DoubleSummaryStatistics values = data.rows().stream()
                    .mapToDouble(row -> term.at(row.condition()))
                    .summaryStatistics();
            centres[k] = (values.getMax() + values.getMin()) / 2;
            spreads[k] = values.getMax() > values.getMin() ? (values.getMax() - values.getMin()) / 2 : 1;
        }
    }

    int terms() {
        return terms.size();
    }

    int size() {
        return terms.size() + 2;
    }

    int logSigmaIndex() {
        return terms.size() + 1;
    }

    /** What the slope of term {@code k} multiplies. */
    double stress(int k, Condition condition) {
        return (terms.get(k).at(condition) - centres[k]) / spreads[k];
    }

    double logScale(double[] point, Condition condition) {
        double sum = point[0];
        for (int k = 0; k < terms.size(); k++) {
            sum += point[k + 1] * stress(k, condition);
        }
        return sum;
    }

    DerivativeStructure logScale(DerivativeStructure[] point, Condition condition) {
        DerivativeStructure sum = point[0];
        for (int k = 0; k < terms.size(); k++) {
            sum = sum.add(point[k + 1].multiply(stress(k, condition)));
        }
        return sum;
    }

    DerivativeStructure sigma(DerivativeStructure[] point) {
        return point[logSigmaIndex()].exp();
    }

    DerivativeStructure coefficient(DerivativeStructure[] point, int k) {
        return point[k + 1].divide(spreads[k]);
    }

    DerivativeStructure logC(DerivativeStructure[] point) {
        DerivativeStructure sum = point[0];
        for (int k = 0; k < terms.size(); k++) {
            sum = sum.subtract(coefficient(point, k).multiply(centres[k]));
        }
        return sum;
    }
}
