package io.betapoint.probability.space;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Names;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.api.method.TimeVariant;
import io.betapoint.probability.conditional.ConditionalDeclarations;
import io.betapoint.probability.conditional.ConditionalTransformation;
import io.betapoint.probability.copula.CopulaTransformation;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.input.ServiceLookup;
import io.betapoint.probability.marginal.Marginals;
import io.betapoint.probability.nataf.NatafTransformation;
import io.betapoint.probability.transform.DiscreteVariables;
import io.betapoint.probability.transform.Transformation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem's random variables. Its model may add variables, such as the coefficients of a random field, until the
 * transformation is first asked for.
 */
public final class RandomVector {
    static final Map<String, Object> STANDARD_NORMAL = Map.of("distribution", "normal", "mean", 0, "std", 1);

    private final Problem problem;
    private final Constants constants;
    private final ServiceLookup services;
    private final Map<String, Spec> variables;
    private final TimeDeclarations time;
    private final ConditionalDeclarations conditional;
    private Marginals marginals;
    private volatile @Nullable Transformation transformation;

    public RandomVector(Problem problem, Constants constants, ServiceLookup services) {
        this.problem = problem;
        this.constants = constants;
        this.services = services;
        time = new TimeDeclarations(problem, constants);
        conditional = new ConditionalDeclarations(time.variables(), constants);
        variables = conditional.withScores();
        marginals = Marginals.of(variables, constants, services);
    }

    public Names names() {
        return marginals.names();
    }

    public Map<String, Double> constants() {
        return constants.values();
    }

    /** The unit of each variable or array that has one. */
    public Map<String, String> units() {
        return marginals.units();
    }

    /** The characteristic value of the variable at an index of the {@link #names}, if it has one. */
    public OptionalDouble characteristic(int variable) {
        return marginals.characteristic(variable);
    }

    /** How the variables with data were fitted, and what was done to make their dependence usable. */
    public List<String> notes() {
        return Stream.of(marginals.notes(), transformation().notes(), time.notes())
                .flatMap(List::stream)
                .toList();
    }

    /** The warnings about the variables' declarations, followed by those that the model has added. */
    public List<Warning> warnings() {
        return marginals.warnings();
    }

    public TimeDeclarations time() {
        return time;
    }

    public MixtureVariables mixtures() {
        return new MixtureVariables(marginals, transformation());
    }

    /** Adds a model's warning. No variable can be added afterwards, since that would start the warnings anew. */
    public void warn(Warning warning) {
        transformation();
        marginals.warn(warning);
    }

    /** Appends an array of independent standard normal variables. */
    public void addStandardNormals(String name, int size, Place place) {
        if (transformation != null) {
            throw new IllegalStateException("variables can be declared only while the model is being made");
        }
        Map<String, Object> mapping = new HashMap<>(STANDARD_NORMAL);
        mapping.put("size", size);
        variables.put(name, Spec.of(mapping, place));
        marginals = Marginals.of(variables, constants, services);
    }

    /**
     * The map from standard space. The first call checks the correlations and builds it, and no variable can be added
     * afterwards.
     */
    public Transformation transformation() {
        Transformation known = transformation;
        if (known == null) {
            if (variables.isEmpty()) {
                throw new BadInputException(
                        problem.place(),
                        "there is no random variable, and the model brings none; add one under variables,"
                                + " as in R: {distribution: normal, mean: 300, std: 30}");
            }
            known = time.hasLife() ? atInstants(withCopulas()) : withConditionalVariables(withCopulas());
            transformation = known;
        }
        return known;
    }

    private Transformation withCopulas() {
        NatafTransformation nataf = new NatafTransformation(marginals, problem.correlations(), constants);
        return problem.copulas().isEmpty()
                ? nataf
                : new CopulaTransformation(nataf, problem.copulas(), constants, services);
    }

    /**
     * Parameters may use the time and the pulses, so those are set first, except for pulses that have such parameters.
     */
    private Transformation atInstants(Transformation joined) {
        time.requireConsistent(joined);
        Map<Boolean, List<Integer>> pulses = time.loads(names()).stream()
                .filter(load -> load.kind() == TimeVariant.Kind.PULSES)
                .map(TimeVariant.Load::variable)
                .collect(Collectors.partitioningBy(
                        i -> conditional.contains(names().symbolAt(i).name())));
        Function<Boolean, int[]> indices = last ->
                pulses.getOrDefault(last, List.of()).stream().mapToInt(i -> i).toArray();
        Transformation whole = withConditionalVariables(new InstantTransformation(
                joined, names().indexOf(TimeDeclarations.TIME), time.end(), indices.apply(false)));
        return indices.apply(true).length == 0
                ? whole
                : new InstantTransformation(whole, -1, time.end(), indices.apply(true));
    }

    private Transformation withConditionalVariables(Transformation joined) {
        if (conditional.isEmpty()) {
            return joined;
        }
        conditional.requireConsistent(problem, joined);
        return new ConditionalTransformation(joined, conditional, constants, services);
    }

    /** The discrete variables, of which there may be none. No variable can be added afterwards. */
    public DiscreteVariables discreteVariables() {
        return new DiscreteStructure(marginals, transformation());
    }
}
