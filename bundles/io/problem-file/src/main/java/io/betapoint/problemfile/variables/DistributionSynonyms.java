package io.betapoint.problemfile.variables;

import io.betapoint.problemfile.table.ColumnHeading;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Maps the names that books and other programs use for distributions to the names of our families. */
public final class DistributionSynonyms {
    private static final Map<String, String> NAMES = new HashMap<>();

    static {
        add("normal", "gaussian gauss norm n normalverteilung normale");
        add("lognormal", "lognorm logn ln loggaussian lognormalverteilung lognormale");
        add(
                "gumbel",
                "gumbelmax gumbelmaximum gumbellargest ev1 evi type1largest typeilargest extremevaluetype1"
                        + " extremevaluetypei extremetype1 extremetypei");
        add("gumbel_min", "gumbelmin gumbelminimum gumbelsmallest type1smallest typeismallest");
        add("weibull", "weibullmin type3smallest typeiiismallest");
        add("frechet", "type2largest typeiilargest");
        add("gev", "generalizedextremevalue generalisedextremevalue");
        add("exponential", "exp expon");
        add("uniform", "rectangular unif gleichverteilung uniforme");
        add("triangular", "triangle triang");
        add("student_t", "studentt studentst student t");
        for (String plain : List.of("gamma", "rayleigh", "beta", "logistic", "empirical")) {
            add(plain, plain);
        }
        for (String discrete : List.of("discrete", "bernoulli", "binomial", "poisson")) {
            add(discrete, discrete);
        }
    }

    private DistributionSynonyms() {}

    private static void add(String family, String synonyms) {
        NAMES.put(family, family);
        for (String synonym : synonyms.split(" ", -1)) {
            NAMES.put(synonym, family);
        }
    }

    /** Returns the family that a name stands for. An unknown name is no error here, since a plugin may provide it. */
    public static Optional<String> of(String name) {
        String family = NAMES.get(name);
        return Optional.ofNullable(
                family != null
                        ? family
                        : NAMES.get(ColumnHeading.normalize(name).replace("distribution", "")));
    }
}
