package io.betapoint.probability.marginal;

import io.betapoint.api.Limits;
import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.input.ServiceLookup;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** The marginal distribution of each random variable, with its name and unit. */
public final class Marginals {

    /** A table of variables may repeat one mistake in every row, and the first few warnings show it. */
    private static final int MAX_WARNINGS = 10;

    private final Names names;
    private final Distribution[] distributions;
    private final Map<String, FamilyParameters> families = new HashMap<>();
    private final Map<String, String> units = new LinkedHashMap<>();

    private final List<Warning> warnings = new CopyOnWriteArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();

    private Marginals(Names names) {
        this.names = names;
        this.distributions = new Distribution[names.size()];
    }

    public static Marginals of(Map<String, Spec> variables, Constants constants, ServiceLookup services) {
        Marginals marginals = new Marginals(layOut(variables, constants));
        Map<String, FamilyParameters> known = new HashMap<>();
        variables.forEach((name, spec) -> {
            Spec familyName = familyName(name, spec);
            FamilyParameters family = known.computeIfAbsent(
                    familyName.text("distribution"), key -> new FamilyParameters(familyName, services));
            VariableDeclaration declaration =
                    new VariableDeclaration(marginals.names.symbol(name).orElseThrow(), spec, family);
            declaration.fill(marginals.distributions, constants);
            marginals.noteFits(marginals.names.symbol(name).orElseThrow());
            marginals.families.put(name, family);
            declaration.unit().ifPresent(unit -> marginals.units.put(name, unit));
        });
        return marginals;
    }

    static Spec familyName(String name, Spec spec) {
        Spec familyName = spec.mapping(name).get("distribution");
        if (familyName == null) {
            throw spec.error(name + " has no distribution among its keys "
                    + spec.mapping(name).keySet()
                    + "; add one, as in {distribution: normal, mean: 1, std: 2}, or give a constant its value");
        }
        return familyName;
    }

    /** Reads the sizes before anything else, so that a problem past the limit is refused before it takes any memory. */
    private static Names layOut(Map<String, Spec> variables, Constants constants) {
        Names.Builder names = Names.builder();
        double total = 0;
        for (Map.Entry<String, Spec> variable : variables.entrySet()) {
            String name = variable.getKey();
            Spec size = variable.getValue().mapping(name).get("size");
            double count = size == null ? 1 : constants.number(size, "size of " + name);
            Spec place = size == null ? variable.getValue() : size;
            total += count;
            if (total > Limits.VARIABLES) {
                throw place.error(name + " takes the problem " + Limits.past(Limits.VARIABLES, "variables"));
            }
            if (count < 1 || count != Math.rint(count)) {
                throw place.error("size of " + name + " must be a whole number of at least 1, but is " + count);
            }
            if (size == null) {
                names.scalar(name);
            } else {
                names.array(name, (int) count);
            }
        }
        return names.build();
    }

    /** Says how each distribution was made from data, since the two ways can differ by decades in pf. */
    private void noteFits(Names.Symbol symbol) {
        for (int i = symbol.offset(); i < symbol.offset() + symbol.size(); i++) {
            if (i == symbol.offset() || distributions[i] != distributions[i - 1]) {
                StatedDistribution.fitsOf(distributions[i]).forEach(fit -> notes.add(fit.note(symbol.name())));
            }
        }
        if (symbol.size() > 1
                && distributions[symbol.offset()] == distributions[symbol.offset() + 1]
                && StatedDistribution.fitsOf(distributions[symbol.offset()]).stream()
                        .anyMatch(StatedDistribution.DataFit::predictive)) {
            warn(new Warning(
                    "shared-fit",
                    "the elements of " + symbol.name() + " come from the same data, but each gets its own error of the"
                            + " fit; pf is too low if it rests on their sum, so make the mean a random variable"));
        }
    }

    /** The distributions that a variable mixes. There are none unless it is a mixture. */
    public List<Distribution> components(int variable) {
        return StatedDistribution.componentsOf(distributions[variable]);
    }

    /** How the variables with data were fitted. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** The value that a code of practice takes for a variable, if its declaration gives or implies one. */
    public OptionalDouble characteristic(int variable) {
        return StatedDistribution.characteristicOf(distributions[variable]);
    }

    public Names names() {
        return names;
    }

    public Distribution get(int variable) {
        return distributions[variable];
    }

    FamilyParameters family(int variable) {
        return Objects.requireNonNull(families.get(names.symbolAt(variable).name()));
    }

    /** Keeps a warning about input that is valid but suspect. */
    public void warn(Warning warning) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.add(warning);
        }
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    public Map<String, String> units() {
        return Collections.unmodifiableMap(units);
    }
}
