package io.betapoint.probability.marginal;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Inspection;
import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.probability.input.ServiceLookup;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The mapping of a variable whose inputs may take other values at each point. Several threads may use it at once. */
public final class VariableMarginal {
    private final MarginalDefinition definition;
    private final MarginalFactory factory;

    VariableMarginal(MarginalDefinition definition) {
        this.definition = definition;
        this.factory = new MarginalFactory(definition);
    }

    /** Reads a variable or an array. It gives one marginal for all elements, or one for each if they are listed. */
    public static List<VariableMarginal> of(Names.Symbol symbol, Spec spec, ServiceLookup services) {
        FamilyParameters family = new FamilyParameters(Marginals.familyName(symbol.name(), spec), services);
        return new VariableDeclaration(symbol, spec, family).marginals().toList();
    }

    /** Every number that the distribution needs, by name. Each is a number, a formula, or a list of these. */
    public Map<String, Spec> inputs() {
        return definition.inputs();
    }

    public boolean isTruncated() {
        return inputs().containsKey(MarginalDefinition.LOWER_BOUND)
                || inputs().containsKey(MarginalDefinition.UPPER_BOUND);
    }

    /**
     * Makes the distribution from the inputs' values, or throws a {@link BadInputException} that starts with the name.
     */
    public Distribution create(Map<String, double[]> values, String name) {
        return factory.create(values, name);
    }

    /** How one of its distributions was fitted to data, if it was. */
    public Stream<String> notes(Distribution distribution, String name) {
        return StatedDistribution.fitsOf(distribution).stream().map(fit -> fit.note(name));
    }

    /** The row that {@code check} shows of one of its distributions. */
    public Inspection.Marginal describe(
            Distribution distribution, int first, int count, String unit, List<String> given) {
        return MarginalSummaries.row(distribution, definition.family.info(), first, count, unit, given);
    }
}
