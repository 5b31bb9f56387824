package flashate.core.setup;

import flashate.api.TestProgram;
import flashate.core.text.ClassFolder;
import flashate.core.text.Fixture;
import flashate.core.text.SourceText;
import flashate.hal.input.Location;
import flashate.hal.input.Setting;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** The test programs on the class path. */
public final class Programs {
    private Programs() {}

    public static TestProgram named(Setting name) {
        Map<String, TestProgram> programs = new TreeMap<>();
        ServiceLoader.load(TestProgram.class).forEach(program -> programs.put(program.name(), program));
        return Objects.requireNonNull(programs.get(name.oneOf(programs.keySet())));
    }

    /** The limits table that comes with a program. */
    public static SourceText limitsOf(TestProgram program) {
        return Fixture.LIMITS
                .builtIn(program.name())
                .orElseThrow(
                        () -> Location.of(program.name()).error("this program has no built-in limits table; name one"))
                .unicode();
    }

    /** Names the program's code: a digest of every class in its package, which holds the blocks it is made of. */
    static String digest(TestProgram program) {
        ByteArrayOutputStream code = new ByteArrayOutputStream();
        ClassFolder.visit(
                program.getClass(),
                program.getClass().getPackageName().replace('.', '/'),
                ".class",
                file -> code.writeBytes(Files.readAllBytes(file)));
        return SourceText.digest(code.toByteArray());
    }
}
