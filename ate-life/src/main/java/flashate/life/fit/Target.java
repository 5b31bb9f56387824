package flashate.life.fit;

import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/** A quantity to be bounded, as a formula in the fit's coordinates, on a scale with no ends: ln life, for one. */
interface Target {
    DerivativeStructure of(DerivativeStructure[] point);

    default Expansion at(double[] point) {
        return Expansion.of(of(Expansion.variables(point)));
    }
}
