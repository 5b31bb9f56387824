package flashate.app.cli;

import flashate.app.summary.BinCounts;
import flashate.core.run.StudyRunner;
import flashate.core.study.Lot;
import flashate.core.study.Readout;
import flashate.hal.input.Numbers;
import java.io.PrintWriter;

/** One line for each stress interval and readout. */
record ProgressLines(PrintWriter out, boolean simulated) implements StudyRunner.Listener {
    @Override
    public void stressed(Lot lot) {
        line(
                lot,
                "stressed to " + Numbers.plain(lot.stressedHours()) + " h at "
                        + lot.condition().describe());
    }

    @Override
    public void readOut(Lot lot, Readout readout) {
        line(
                lot,
                "readout at " + Numbers.plain(readout.hours()) + " h: "
                        + BinCounts.of(readout.results().values()).text());
    }

    private void line(Lot lot, String text) {
        out.println((simulated ? "[simulated] " : "") + "lot " + lot.name() + "  " + text);
    }
}
