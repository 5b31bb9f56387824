package flashate.life.model;

import flashate.life.data.LifeData;
import flashate.life.data.Stressor;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** How the scale of life depends on stress: ln scale = ln C plus the terms. */
public enum StressModel {
    NONE("no stress model"),
    ARRHENIUS("Arrhenius"),
    IPL("inverse power law"),
    TNT("T-NT"),
    PECK("Peck");

    private final String title;

    StressModel(String title) {
        this.title = title;
    }

    /** The usual model for the stresses that vary in the data, if there is one. */
    public static Optional<StressModel> suiting(LifeData data) {
        List<Stressor> varying =
                Arrays.stream(Stressor.values()).filter(data::varies).toList();
        return Arrays.stream(values())
                .filter(model -> model.stressors().equals(varying))
                .findFirst();
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String title() {
        return title;
    }

    public List<Term> terms() {
        return switch (this) {
            case NONE -> List.of();
            case ARRHENIUS -> List.of(Term.INVERSE_TEMPERATURE);
            case IPL -> List.of(Term.VOLTAGE_POWER);
            case TNT -> List.of(Term.INVERSE_TEMPERATURE, Term.VOLTAGE_POWER);
            case PECK -> List.of(Term.INVERSE_TEMPERATURE, Term.HUMIDITY_POWER);
        };
    }

    public List<Stressor> stressors() {
        return terms().stream().map(Term::stressor).toList();
    }

    public String formula(Distribution distribution) {
        return "ln " + distribution.scaleName() + " = ln C"
                + terms().stream().map(term -> " " + term.formula()).collect(Collectors.joining());
    }
}
