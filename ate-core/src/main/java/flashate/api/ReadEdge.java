package flashate.api;

/** The edge that a read's strobe is timed from. The other two come so early that they do not limit the read. */
public enum ReadEdge {
    /** tACC. */
    ADDRESS,
    /** tCE. */
    CHIP_ENABLE,
    /** tOE. */
    OUTPUT_ENABLE
}
