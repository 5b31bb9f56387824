package flashate.core.study;

import flashate.life.data.Condition;
import java.util.List;
import java.util.Set;

/**
 * What a study is to do.
 *
 * @param use the conditions at which life is wanted, where the plan gives them
 * @param lifeModes the failures that the report's life estimate counts; empty for all
 */
public record Plan(String study, String program, Condition use, Set<String> lifeModes, List<LotPlan> lots) {
    public Plan {
        lots = List.copyOf(lots);
    }
}
