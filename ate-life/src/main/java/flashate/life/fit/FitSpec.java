package flashate.life.fit;

import flashate.life.model.Distribution;
import flashate.life.model.StressModel;
import flashate.life.model.Term;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What to fit.
 *
 * @param fixed parameters held at a value, by name
 * @param limited whether only a share p of the units can fail at all
 */
public record FitSpec(Distribution distribution, StressModel model, Map<String, Double> fixed, boolean limited) {
    public FitSpec(Distribution distribution, StressModel model) {
        this(distribution, model, Map.of(), false);
    }

    /** In the order of the fit's coordinates. The exponential's shape has no name. */
    public List<String> parameterNames() {
        return Stream.of(
                        Stream.of("C"),
                        model.terms().stream().map(Term::coefficient),
                        Stream.of(distribution.shapeName().orElse("")),
                        Stream.of("p").filter(name -> limited))
                .flatMap(names -> names)
                .toList();
    }

    /** The terms whose coefficients are to be estimated. */
    List<Term> freeTerms() {
        return model.terms().stream()
                .filter(term -> !fixed.containsKey(term.coefficient()))
                .toList();
    }
}
