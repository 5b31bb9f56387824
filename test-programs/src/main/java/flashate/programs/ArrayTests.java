package flashate.programs;

import flashate.api.Need;
import flashate.api.Part;
import flashate.api.PerSite;
import flashate.api.Step;
import flashate.api.Tester;
import flashate.api.Volts;
import flashate.api.Words;
import java.util.function.Consumer;

/** Function and retention of the whole array, at relaxed timing and the nominal supply. */
final class ArrayTests {
    private static final String MAKER_ID = "id.maker";
    private static final String DEVICE_ID = "id.device";
    private static final String ERASE = "write.erase";
    private static final String PROGRAM_INVERSE = "write.inverse";
    private static final String ERASE_AGAIN = "write.erase-again";
    private static final String PROGRAM_PATTERN = "write.pattern";
    private static final String WRONG_ZEROS = "read.wrong-zeros";
    private static final String LOST_BITS = "retention.lost-bits";

    private final Volts vcc;
    private final ArrayPattern pattern;
    private final AmdCommands commands;

    ArrayTests(Part part, ArrayPattern pattern) {
        this.pattern = pattern;
        vcc = part.volts("vcc_nominal");
        commands = new AmdCommands(part);
    }

    private Step step(String name, Consumer<Tester> method) {
        return Step.of(name, tester -> {
                    tester.powerUp(vcc);
                    method.accept(tester);
                })
                .needing(Need.PATTERNS);
    }

    /** Stops on failure, so that a part of another type is not erased. */
    Step identifyStep() {
        return step("identify", tester -> {
                    PerSite<Words> codes = commands.identify(tester);
                    tester.recordCount(MAKER_ID, codes.map(words -> words.get(0)));
                    tester.recordCount(DEVICE_ID, codes.map(words -> words.get(1)));
                })
                .recording(MAKER_ID, DEVICE_ID)
                .onlyAtTimeZero()
                .stoppingOnFailure();
    }

    /** The inverse goes in first, so that every bit has been seen both erased and programmed. */
    Step writeStep() {
        AmdCommands.Programming inverse = commands.programming(pattern.addresses(), pattern.inverse());
        AmdCommands.Programming lasting = commands.programming(pattern.addresses(), pattern.data());
        return step("erase and program", tester -> {
                    rewrite(tester, ERASE, inverse, PROGRAM_INVERSE);
                    rewrite(tester, ERASE_AGAIN, lasting, PROGRAM_PATTERN);
                })
                .recording(ERASE, PROGRAM_INVERSE, ERASE_AGAIN, PROGRAM_PATTERN)
                .onlyAtTimeZero()
                .stoppingOnFailure();
    }

    private void rewrite(Tester tester, String eraseTest, AmdCommands.Programming programming, String programTest) {
        commands.erase(tester);
        tester.recordCount(eraseTest, tester.read(pattern.addresses()).map(pattern.erased()::differingBits));
        tester.recordCount(programTest, commands.program(tester, programming).map(programming.data()::differingBits));
    }

    /** Charge loss only turns a 0 into a 1, so a wrong 0 is a functional failure. */
    Step readStep() {
        return step(
                        "function",
                        tester -> tester.recordCount(
                                WRONG_ZEROS, tester.read(pattern.addresses()).map(pattern.data()::onesMissingFrom)))
                .recording(WRONG_ZEROS)
                .stoppingOnFailure();
    }

    Step retentionStep() {
        return step(
                        "retention",
                        tester -> tester.recordCount(
                                LOST_BITS,
                                tester.read(pattern.addresses()).map(read -> read.onesMissingFrom(pattern.data()))))
                .recording(LOST_BITS);
    }
}
