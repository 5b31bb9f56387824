package flashate.core.run;

import flashate.core.bench.Station;
import flashate.core.executive.BoardTest;
import flashate.core.executive.Executive;
import flashate.core.result.SocketResult;
import flashate.core.result.Verdict;
import flashate.core.setup.TestSetup;
import flashate.core.store.Lab;
import flashate.core.store.LotJournal;
import flashate.core.store.SetupRecord;
import flashate.core.study.Due;
import flashate.core.study.Lot;
import flashate.core.study.LotPlan;
import flashate.core.study.Readout;
import flashate.core.study.StressLevel;
import flashate.core.study.Study;
import flashate.core.study.Unit;
import flashate.hal.Bench;
import flashate.hal.BenchFault;
import flashate.hal.BoardLoad;
import flashate.hal.Capability;
import flashate.hal.input.BadInputException;
import flashate.hal.input.Location;
import flashate.hal.input.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Does a study's work on one bench. Whatever is interrupted goes on from the lab's record when it is run again. */
public final class StudyRunner {
    /** Told of each piece of work once it is on record. */
    public interface Listener {
        void stressed(Lot lot);

        void readOut(Lot lot, Readout readout);
    }

    private static final Logger LOG = LoggerFactory.getLogger(StudyRunner.class);

    private final Lab lab;
    private final Study study;
    private final TestSetup setup;
    private final Station station;
    private final Bench bench;
    private final Listener listener;
    private @Nullable SetupRecord setupRecord;

    public StudyRunner(Lab lab, Study study, TestSetup setup, Station station, Listener listener) {
        this.lab = lab;
        this.study = study;
        this.setup = setup;
        this.station = station;
        bench = station.bench();
        this.listener = listener;
        if (lab.studies().provenance(study).stream().anyMatch(earlier -> earlier.simulated() != bench.simulated())) {
            throw Location.of(station.name())
                    .error("the study " + Spelling.quote(study.name()) + " holds "
                            + (bench.simulated() ? "real" : "simulated") + " results, which are never mixed with "
                            + (bench.simulated() ? "simulated" : "real") + " ones");
        }
    }

    public static void requireStress(Station station) {
        if (!station.bench().capabilities().contains(Capability.STRESS)) {
            throw Location.of(station.name()).error("this bench has no oven and stress supply");
        }
    }

    public void runAll() {
        for (LotPlan plan : study.plan().lots()) {
            for (Lot lot = reload(plan); !(lot.due() instanceof Due.Nothing); ) {
                lot = lot.due() instanceof Due.Stress ? stress(lot, lot.level()) : readOut(lot);
            }
        }
    }

    public Lot stress(Lot lot, StressLevel level) {
        if (!(lot.due() instanceof Due.Stress interval)) {
            throw notDue(lot, "stress");
        }
        if (!level.equals(lot.level()) && lot.stresses().size() >= interval.number()) {
            throw Location.of("lot " + lot.name())
                    .error("this interval was begun at " + lot.condition().describe() + "; finish it there");
        }
        requireStress(station);
        LOG.info("Study {}, lot {}: {}", study.name(), lot.name(), interval.describe());
        bench.operator().loadForStress(boardLoad(lot));
        new StressRun(bench, level, interval, journal(lot)).run();
        Lot stressed = reload(lot.plan());
        listener.stressed(stressed);
        return stressed;
    }

    public Lot readOut(Lot lot) {
        if (!(lot.due() instanceof Due.ReadoutAt due)) {
            throw notDue(lot, "a readout");
        }
        LOG.info("Study {}, lot {}: {}", study.name(), lot.name(), due.describe());
        bench.operator().loadForTest(boardLoad(lot));
        LotJournal journal = journal(lot);
        Map<Unit, SocketResult> begun = lot.readouts().size() > due.number()
                ? lot.readouts().get(due.number()).results()
                : Map.of();
        BoardTest.Outcome outcome = BoardTest.run(
                new Executive(setup, station, due.number() == 0, true),
                lot.onBoard().stream()
                        .map(unit -> begun.getOrDefault(unit, new SocketResult(unit.socket(), List.of())))
                        .toList(),
                group -> journal.recordGroup(due, group));
        if (outcome.fault().isPresent()) {
            long settled =
                    outcome.sockets().stream().filter(SocketResult::settled).count();
            throw new BenchFault("ERROR " + outcome.fault().get() + "\n" + settled + " of "
                    + outcome.sockets().size() + " sockets of lot " + lot.name()
                    + " are on record. Run the readout again to go on with the rest.");
        }
        Set<Integer> failed = outcome.sockets().stream()
                .filter(result -> result.verdict() instanceof Verdict.Failed)
                .map(SocketResult::socket)
                .collect(Collectors.toCollection(TreeSet::new));
        if (!failed.isEmpty()) {
            bench.operator().pull(failed);
        }
        journal.finish(due);
        Lot read = reload(lot.plan());
        listener.readOut(read, read.readouts().get(due.number()));
        return read;
    }

    private BadInputException notDue(Lot lot, String work) {
        String due =
                lot.due() instanceof Due.Nothing ? "it is finished" : lot.due().describe() + " comes first";
        return Location.of("study " + study.name()).error("lot " + lot.name() + " is not due for " + work + ": " + due);
    }

    private Lot reload(LotPlan plan) {
        return lab.studies().lot(study, plan);
    }

    private BoardLoad boardLoad(Lot lot) {
        return new BoardLoad(
                study.name(),
                lot.name(),
                lot.onBoard().stream().collect(Collectors.toMap(Unit::socket, Unit::serial)),
                lot.checkpoint());
    }

    private LotJournal journal(Lot lot) {
        if (setupRecord == null) {
            setupRecord = SetupRecord.store(lab, study, setup, station);
        }
        return new LotJournal(lab, lot, setupRecord, bench);
    }
}
