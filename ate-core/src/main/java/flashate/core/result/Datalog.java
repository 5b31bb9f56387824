package flashate.core.result;

import java.util.List;

/** An attempt with the measurements behind it. */
public record Datalog(Attempt attempt, List<Measurement> measurements) {}
