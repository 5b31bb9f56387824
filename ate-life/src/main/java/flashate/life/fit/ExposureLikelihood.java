package flashate.life.fit;

import flashate.life.data.LifeData;
import flashate.life.data.LifeRow;
import flashate.life.data.Lifetime;
import flashate.life.model.StandardLaw;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/** The log-likelihood under stress that changes with time, by Nelson's cumulative exposure (Accelerated Testing, 1990, ch. 10). */
record ExposureLikelihood(LifeData data, StandardLaw law, Coordinates coordinates) implements Objective {
    @Override
    public Expansion at(double[] values) {
        DerivativeStructure[] point = Expansion.variables(values);
        DerivativeStructure total = point[0].createConstant(0);
        for (LifeRow row : data.rows()) {
            total = total.add(logLikelihood(point, row).multiply(row.count()));
        }
        return Expansion.of(total);
    }

    private DerivativeStructure logLikelihood(DerivativeStructure[] point, LifeRow row) {
        Lifetime life = row.lifetime();
        DerivativeStructure sigma = coordinates.sigma(point);
        DerivativeStructure share = coordinates.share(point);
        DerivativeStructure logExposure = logExposure(point, row, life.endHours());
        DerivativeStructure z = logExposure.divide(sigma);
        if (life instanceof Lifetime.FailedAt) {
            double at = z.getValue();
            return z.compose(law.logDensity(at), law.densitySlope(at), law.densityCurvature(at))
                    .add(share.divide(sigma).log())
                    .subtract(logExposure)
                    .subtract(coordinates.logScale(point, data.conditionAt(row, life.endHours())));
        }
        DerivativeStructure survives = law.logSurvival(z);
        if (!life.failed()) {
            return coordinates.limited() ? share.multiply(survives.expm1()).log1p() : survives;
        }
        DerivativeStructure reaches = life.lastGoodHours() == 0
                ? z.createConstant(0)
                : law.logSurvival(logExposure(point, row, life.lastGoodHours()).divide(sigma));
        return reaches.add(
                survives.subtract(reaches).expm1().negate().multiply(share).log());
    }

    private DerivativeStructure logExposure(DerivativeStructure[] point, LifeRow row, double hours) {
        return data.doses(row, hours).stream()
                .map(dose -> coordinates
                        .logScale(point, dose.condition())
                        .negate()
                        .exp()
                        .multiply(dose.hours()))
                .reduce(DerivativeStructure::add)
                .orElseThrow()
                .log();
    }
}
