package flashate.api;

import java.util.List;

/** A test program, found through {@link java.util.ServiceLoader}. Its limits table has the same name. */
public interface TestProgram {
    String name();

    /** The steps in order. A unit's mode is that of the first test it fails. Called once, before anything is powered. */
    List<Step> flow(Part part);
}
