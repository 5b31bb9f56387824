package flashate.app;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Things that are not part of the project. A test that needs one skips without it, except in CI, where it fails. */
public final class Outside {
    public static final Path ROOT =
            Path.of(System.getProperty("project.root")).toAbsolutePath().normalize();

    private Outside() {}

    public static void require(boolean present, String reason) {
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError(reason);
        }
        Assumptions.assumeTrue(present, reason);
    }

    public static Path shared(String name) {
        Path file = ROOT.resolveSibling("shared").resolve(name);
        require(Files.exists(file), "the reference file ../shared/" + name + " is not beside the checkout");
        return file;
    }
}
