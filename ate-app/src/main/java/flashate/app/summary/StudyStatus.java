package flashate.app.summary;

import flashate.core.store.Lab;
import flashate.core.study.Due;
import flashate.core.study.Lot;
import flashate.core.study.Readout;
import flashate.core.study.Study;
import flashate.life.data.Condition;
import flashate.life.data.Figures;
import java.util.List;

/** Where a study stands. */
public record StudyStatus(String study, boolean simulated, boolean finished, int units, List<LotStatus> lots) {
    /** One lot. {@code due} is readout, stress or nothing. */
    public record LotStatus(
            String lot,
            double tempC,
            double volts,
            int units,
            double stressH,
            int readouts,
            int plannedReadouts,
            long rejects,
            long failures,
            int onBoard,
            String due,
            String next) {
        public static LotStatus of(Lot lot) {
            Due due = lot.due();
            return new LotStatus(
                    lot.name(),
                    lot.level().celsius(),
                    lot.level().volts(),
                    lot.units().size(),
                    lot.stressedHours(),
                    (int) lot.readouts().stream().filter(Readout::finished).count(),
                    lot.plan().readoutHours().size() + 1,
                    lot.rejects(),
                    lot.failures(),
                    lot.onBoard().size(),
                    due instanceof Due.Nothing ? "nothing" : due instanceof Due.Stress ? "stress" : "readout",
                    due.describe());
        }
    }

    public static StudyStatus of(Lab lab, Study study) {
        List<Lot> lots = lab.studies().lots(study);
        return new StudyStatus(
                study.name(),
                lab.studies().simulated(study),
                lots.stream().allMatch(lot -> lot.due() instanceof Due.Nothing),
                lots.stream().mapToInt(lot -> lot.units().size()).sum(),
                lots.stream().map(LotStatus::of).toList());
    }

    public String text() {
        Grid grid =
                new Grid("Lot", "Stress", ">Units", ">Hours", ">Readouts", ">Rejects", ">Failed", ">On board", "Due");
        lots.forEach(lot -> grid.row(
                lot.lot(),
                Condition.ofCelsius(lot.tempC(), lot.volts()).describe(),
                lot.units(),
                Figures.precise(lot.stressH()),
                lot.readouts() + " of " + lot.plannedReadouts(),
                lot.rejects(),
                lot.failures(),
                lot.onBoard(),
                lot.next()));
        return "Study " + study + (simulated ? " (SIMULATED)" : "") + ": " + Figures.count(units) + " units in "
                + lots.size() + (lots.size() == 1 ? " lot" : " lots") + (finished ? ", finished" : "") + "\n\n"
                + grid.text();
    }
}
