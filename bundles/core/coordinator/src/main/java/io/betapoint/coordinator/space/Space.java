package io.betapoint.coordinator.space;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Names;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.coordinator.registry.Binding;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A problem's random variables, to which its model may add some until the transformation is first asked for. */
public final class Space {
    private static final Map<String, Object> STANDARD = Map.of("distribution", "normal", "mean", 0, "std", 1);

    private final Problem problem;
    private final Constants constants;
    private final Binding services;
    private final Map<String, Spec> variables;
    private Marginals marginals;
    private volatile @Nullable Transform transform;

    public Space(Problem problem, Constants constants, Binding services) {
        this.problem = problem;
        this.constants = constants;
        this.services = services;
        variables = new LinkedHashMap<>(problem.variables());
        marginals = Marginals.of(variables, constants, services);
    }

    public Names names() {
        return marginals.names();
    }

    public Map<String, Double> constants() {
        return constants.values();
    }

    public void addStandardNormals(String name, int size, Place place) {
        if (transform != null) {
            throw new IllegalStateException("variables can be declared only while the model is being made");
        }
        Map<String, Object> mapping = new HashMap<>(STANDARD);
        mapping.put("size", size);
        variables.put(name, Spec.of(mapping, place));
        marginals = Marginals.of(variables, constants, services);
    }

    /** Closes the list of variables. */
    public Transform transform() {
        Transform known = transform;
        if (known == null) {
            if (variables.isEmpty()) {
                throw new BadInputException(
                        problem.place(),
                        "there is no random variable, and the model brings none; add one under variables,"
                                + " as in R: {distribution: normal, mean: 300, std: 30}");
            }
            known = new Transform(marginals, Copula.of(problem.correlations(), marginals, constants));
            transform = known;
        }
        return known;
    }
}
