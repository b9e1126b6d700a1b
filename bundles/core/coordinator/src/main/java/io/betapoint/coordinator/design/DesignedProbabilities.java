package io.betapoint.coordinator.design;

import io.betapoint.api.BadInputException;
import io.betapoint.api.DesignVariable;
import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.probability.space.RandomVector;
import io.betapoint.probability.transform.DiscreteVariables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds a design variable that sets the probabilities of a discrete random variable. It moves a step of g, which no
 * derivative at a fixed u shows, so an optimizer would take it to have no effect.
 */
final class DesignedProbabilities {
    private DesignedProbabilities() {}

    /** The error with which derivatives by the design are refused, if the problem has such a variable. */
    static Optional<BadInputException> refusal(Problem problem, RandomVector variables) {
        DiscreteVariables discrete = variables.discreteVariables();
        List<String> names = Stream.concat(discrete.separable().stream(), discrete.coupled().stream())
                .map(index -> variables.names().get(index).replaceFirst("\\[.*", ""))
                .distinct()
                .filter(problem.variables()::containsKey)
                .toList();
        for (String name : names) {
            Spec declaration = Objects.requireNonNull(problem.variables().get(name));
            Map<String, Spec> parameters = new LinkedHashMap<>(declaration.mapping(name));
            // The values of the states move smoothly with the design.
            parameters.keySet().removeAll(Set.of("values", "distribution", "unit"));
            Set<String> used =
                    Mentions.needed(Spec.of(parameters), problem.constants()).keySet();
            Optional<String> designed = problem.goal().variables().stream()
                    .map(DesignVariable::name)
                    .filter(used::contains)
                    .findFirst();
            if (designed.isPresent()) {
                return Optional.of(declaration.error("the design variable " + designed.orElseThrow()
                        + " sets the probabilities of the discrete variable " + name
                        + ", which an optimizer cannot follow; compare its values with run --sweep"));
            }
        }
        return Optional.empty();
    }
}
