package flashate.sim.part;

/** A way in which a simulated part can wear out, named as the failure that it should be binned as. */
public enum WearMode {
    SPEED,
    OPEN,
    SHORT,
    INLEAK,
    ICC
}
