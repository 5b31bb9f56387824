package flashate.life.fit;

/** A smooth function to climb. Each call gives a new expansion, which need not be finite. */
interface Objective {
    Expansion at(double[] point);
}
