package io.betapoint.probability.space;

import io.betapoint.api.Names;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.PointMass;
import io.betapoint.probability.conditional.ConditionalTransformation;
import io.betapoint.probability.marginal.Marginals;
import io.betapoint.probability.transform.DiscreteVariables;
import io.betapoint.probability.transform.Transformation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sorts a problem's discrete variables into those that an analysis can fix one state at a time, and the others. */
final class DiscreteStructure implements DiscreteVariables {
    private final Marginals marginals;
    private final Optional<ConditionalTransformation> conditional;
    private final Set<Integer> separable = new LinkedHashSet<>();
    private final List<Integer> coupled = new ArrayList<>();

    DiscreteStructure(Marginals marginals, Transformation transformation) {
        this.marginals = marginals;
        this.conditional = Optional.of(transformation)
                .filter(ConditionalTransformation.class::isInstance)
                .map(ConditionalTransformation.class::cast);
        Names names = transformation.names();
        int[] all = IntStream.concat(
                        IntStream.range(0, names.size())
                                .filter(i -> marginals.get(i).isDiscrete()),
                        conditional.stream().flatMapToInt(ConditionalTransformation::discrete))
                .toArray();
        Set<Integer> joined = all.length == 0
                ? Set.of()
                : transformation.joinedVariables().boxed().collect(Collectors.toSet());
        for (int variable : all) {
            boolean alone =
                    !joined.contains(variable) && parents(variable, conditional).allMatch(separable::contains);
            (alone ? separable : coupled).add(variable);
        }
    }

    private static IntStream parents(int variable, Optional<ConditionalTransformation> conditional) {
        return conditional.stream().flatMapToInt(transformation -> transformation.parents(variable));
    }

    @Override
    public List<Integer> separable() {
        return List.copyOf(separable);
    }

    @Override
    public List<Integer> coupled() {
        return List.copyOf(coupled);
    }

    @Override
    public boolean isConditional(int variable) {
        return parents(variable, conditional).findAny().isPresent();
    }

    @Override
    public List<PointMass> masses(int variable, double[] x) {
        return isConditional(variable)
                ? conditional
                        .orElseThrow()
                        .distribution(variable, x)
                        .map(Distribution::masses)
                        .orElse(List.of())
                : marginals.get(variable).masses();
    }
}
