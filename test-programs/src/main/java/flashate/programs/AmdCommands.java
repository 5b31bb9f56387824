package flashate.programs;

import flashate.api.Part;
import flashate.api.PerSite;
import flashate.api.Seconds;
import flashate.api.Tester;
import flashate.api.Words;

/** The AMD command set, for any part whose device file gives its unlock addresses and times. */
final class AmdCommands {
    private static final int FIRST_KEY = 0xAA;
    private static final int SECOND_KEY = 0x55;
    private static final int RESET = 0xF0;
    private static final int AUTOSELECT = 0x90;
    private static final int PROGRAM = 0xA0;
    private static final int ERASE_SETUP = 0x80;
    private static final int CHIP_ERASE = 0x10;
    private static final int TOGGLE_BIT = 1 << 6;
    private static final int CYCLES_A_WORD = 4;
    private static final int POLLS_IN_TYPICAL_ERASE = 10;

    /** The write cycles that program {@code data} at {@code addresses}, worked out once. */
    record Programming(Words addresses, Words data, Words cycleAddresses, Words cycleData) {}

    private final int firstUnlock;
    private final int secondUnlock;
    private final Seconds usualPause;
    private final Seconds longestPause;
    private final Seconds erasePoll;
    private final Seconds longestErase;

    AmdCommands(Part part) {
        firstUnlock = part.firstUnlock();
        secondUnlock = part.secondUnlock();
        longestPause = part.seconds("program_max");
        usualPause = new Seconds(Math.min(
                longestPause.value(), 2 * part.seconds("program_typical").value()));
        erasePoll = new Seconds(part.seconds("erase_typical").value() / POLLS_IN_TYPICAL_ERASE);
        longestErase = part.seconds("erase_max");
    }

    private void command(Tester tester, int code) {
        tester.write(Words.of(firstUnlock, secondUnlock, firstUnlock), Words.of(FIRST_KEY, SECOND_KEY, code));
    }

    private static void reset(Tester tester) {
        tester.write(Words.of(0), Words.of(RESET));
    }

    /** The maker's code, then the device's. */
    PerSite<Words> identify(Tester tester) {
        command(tester, AUTOSELECT);
        PerSite<Words> codes = tester.read(Words.of(0, 1));
        reset(tester);
        return codes;
    }

    /** Erases the chip and waits for DQ6 to stop toggling, or for the datasheet's longest time. Read back to be sure. */
    void erase(Tester tester) {
        command(tester, ERASE_SETUP);
        command(tester, CHIP_ERASE);
        long polls = (long) Math.ceil(longestErase.value() / erasePoll.value());
        for (long poll = 0; poll < polls && anyBusy(tester); poll++) {
            tester.pause(erasePoll);
        }
        reset(tester);
    }

    private static boolean anyBusy(Tester tester) {
        return tester.read(Words.of(0, 0))
                .values()
                .anyMatch(status -> ((status.get(0) ^ status.get(1)) & TOGGLE_BIT) != 0);
    }

    Programming programming(Words addresses, Words data) {
        int[] unlockAddresses = {firstUnlock, secondUnlock, firstUnlock};
        int[] unlockData = {FIRST_KEY, SECOND_KEY, PROGRAM};
        return new Programming(addresses, data, afterEach(unlockAddresses, addresses), afterEach(unlockData, data));
    }

    private static Words afterEach(int[] unlock, Words words) {
        return Words.generate(
                words.size() * CYCLES_A_WORD,
                i -> i % CYCLES_A_WORD < unlock.length ? unlock[i % CYCLES_A_WORD] : words.get(i / CYCLES_A_WORD));
    }

    /**
     * Programs in one burst, with a fixed pause after each word in place of a round trip to poll. Words that then read
     * wrong are programmed again with the datasheet's longest pause, so a slow but good part passes.
     *
     * @return what the addresses read afterwards
     */
    PerSite<Words> program(Tester tester, Programming programming) {
        send(tester, programming, usualPause);
        PerSite<Words> read = tester.read(programming.addresses());
        PerSite<Boolean> incomplete = read.map(
                words -> words.differences(programming.data()).findAny().isPresent());
        return tester.onSites(incomplete, () -> {
                    int[] missed = read.values()
                            .flatMapToInt(programming.data()::differences)
                            .sorted()
                            .distinct()
                            .toArray();
                    send(
                            tester,
                            programming(pick(programming.addresses(), missed), pick(programming.data(), missed)),
                            longestPause);
                    return read.merge(tester.read(programming.addresses()), (first, second) -> second);
                })
                .orElse(read);
    }

    private void send(Tester tester, Programming programming, Seconds pause) {
        tester.write(programming.cycleAddresses(), programming.cycleData(), CYCLES_A_WORD, pause);
        tester.pause(longestPause);
        reset(tester);
    }

    private static Words pick(Words words, int[] positions) {
        return Words.generate(positions.length, i -> words.get(positions[i]));
    }
}
