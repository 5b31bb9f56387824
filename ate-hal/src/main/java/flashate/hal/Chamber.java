package flashate.hal;

/** The oven. */
public interface Chamber {
    void setTarget(double celsius);

    double celsius();
}
