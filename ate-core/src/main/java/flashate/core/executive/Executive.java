package flashate.core.executive;

import flashate.api.Step;
import flashate.core.bench.Calibration;
import flashate.core.bench.Station;
import flashate.core.result.Attempt;
import flashate.core.result.Datalog;
import flashate.core.result.Verdict;
import flashate.core.setup.Limit;
import flashate.core.setup.TestSetup;
import flashate.hal.Bench;
import flashate.hal.BenchFault;
import flashate.hal.Capability;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a program's flow on one group of sockets, and leaves them powered down whatever happens. */
public final class Executive {
    private static final Logger LOG = LoggerFactory.getLogger(Executive.class);

    private final TestSetup setup;
    private final Bench bench;
    private final Calibration calibration;
    private final boolean booked;
    private final List<Step> steps;

    /** With {@code booked}, every socket to be tested should hold a unit, so none can be EMPTY. */
    public Executive(TestSetup setup, Station station, boolean timeZero, boolean booked) {
        this.setup = setup;
        bench = station.bench();
        calibration = station.calibration();
        this.booked = booked;
        steps = setup.steps(timeZero);
    }

    Bench bench() {
        return bench;
    }

    /** The steps that need more than this bench can do. */
    public List<Step> notTested() {
        return steps.stream().filter(step -> !possible(step)).toList();
    }

    private boolean possible(Step step) {
        return step.needs().stream().allMatch(need -> bench.capabilities().contains(Capability.valueOf(need.name())));
    }

    /** A fault of the bench or the program gives ERROR on the whole group: no reading taken with it can be trusted. */
    List<Datalog> test(Map<Integer, Integer> socketBySite, boolean reseated) {
        Map<Integer, SiteLog> logs = new TreeMap<>();
        socketBySite.keySet().forEach(site -> logs.put(site, new SiteLog()));
        SocketGroup group = new SocketGroup(bench, calibration, setup.device(), socketBySite);
        Optional<String> fault = group.run(() -> runSteps(group, logs));
        List<Limit> due = steps.stream()
                .flatMap(step -> step.tests().stream())
                .map(setup::limit)
                .toList();
        List<Datalog> datalogs = new ArrayList<>();
        socketBySite.forEach((site, socket) -> {
            SiteLog log = Objects.requireNonNull(logs.get(site));
            Verdict verdict = fault.<Verdict>map(Verdict.Errored::new)
                    .orElseGet(() -> log.verdict(due, setup.device().pinout(), booked));
            LOG.info("Socket {} on site {}: {} {}", socket, site, verdict.mode(), verdict.pins());
            datalogs.add(new Datalog(
                    new Attempt(
                            socket, site, reseated, verdict, fault.isEmpty() ? log.accessNs() : OptionalDouble.empty()),
                    log.measurements()));
        });
        return datalogs;
    }

    private void runSteps(SocketGroup group, Map<Integer, SiteLog> logs) {
        Map<Integer, SiteLog> going = new TreeMap<>(logs);
        for (Step step : steps) {
            if (going.isEmpty() || !possible(step)) {
                continue;
            }
            try {
                new StepTester(setup, step, group, going).run();
            } catch (BenchFault fault) {
                throw new BenchFault("in the step '" + step.name() + "': " + fault.getMessage(), fault);
            } catch (RuntimeException | AssertionError | StackOverflowError fault) {
                throw new BenchFault(
                        "the program failed in the step '" + step.name() + "': "
                                + (fault instanceof ProgramFault ? fault.getMessage() : fault),
                        fault);
            }
            Set<Integer> stopped =
                    SitePower.where(going.keySet(), site -> stops(step, Objects.requireNonNull(going.get(site))));
            going.keySet().removeAll(stopped);
            group.power.switchOff(stopped).finish().ifPresent(fault -> {
                throw new BenchFault("while powering down a failed part: " + fault);
            });
        }
    }

    private static boolean stops(Step step, SiteLog log) {
        return log.failedContinuity()
                || (step.stopsOnFailure()
                        && log.failures()
                                .anyMatch(failure ->
                                        step.tests().contains(failure.limit().test())));
    }
}
