package io.betapoint.coordinator.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.FailureSystem;
import io.betapoint.api.Interval;
import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Choices;
import io.betapoint.api.design.EstimateRequest;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.coordinator.model.PfFormulas;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.space.RandomVector;
import io.betapoint.probability.transform.Transformation;
import java.nio.DoubleBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * A problem at many designs. Each design is a problem of its own, which is built only when a value is not in the cache.
 */
public final class DesignStudy implements Study {
    private static final String OBJECTIVE = "_objective";
    private static final String PF = "pf";

    private final Problem problem;
    private final StudyRunner runner;
    private final DesignSpace space;
    private final int dimension;
    private final boolean usesPf;
    private DesignInputs inputs;
    private final Map<String, DesignFormula> formulas = new HashMap<>();
    private final StudyCache cache;
    private final DesignGradients gradients;
    private final Optional<Response> objective;
    private final Map<String, Response> constraints = new LinkedHashMap<>();

    /** The objective and the constraints that depend on the model or on a random variable. */
    private final Map<String, Spec> modelResponses = new LinkedHashMap<>();

    /**
     * The problem with all limit states and model responses as its modes, so that one call at the origin gives them
     * all.
     */
    private final Problem combined;

    public DesignStudy(Problem problem, StudyRunner runner) {
        this.problem = problem;
        this.runner = runner;
        runner.route();
        usesPf = findsPf();
        space = new DesignSpace(problem, runner.services());
        inputs = new DesignInputs(problem, space.names(), runner.services());
        objective = problem.goal().objective().map(formula -> response(OBJECTIVE, formula, 0));
        problem.goal().constraints().forEach((name, formula) -> constraints.put(name, response(name, formula, 0)));
        Map<String, Spec> all = new LinkedHashMap<>();
        problem.system().ifPresent(system -> all.putAll(system.modes()));
        problem.limitStateFormula()
                .ifPresent(formula -> all.put(problem.limitStates().get(0), formula));
        all.putAll(modelResponses);
        combined = all.size() > 1 ? problem.withLimitStates(all) : problem;
        dimension = runner.transformation(combined).dimension();
        cache = new StudyCache(dimension);
        gradients = new DesignGradients(problem, combined, space, this::transformation);
    }

    private Transformation transformation(double[] design) {
        return problem.model().isPresent()
                ? runner.transformation(space.at(problem, design))
                : new RandomVector(problem, inputs.constants(design), runner.services()).transformation();
    }

    @Override
    public boolean objectiveUsesPf() {
        return usesPf;
    }

    private boolean findsPf() {
        boolean taken = problem.constants().containsKey(PF)
                || problem.variables().containsKey(PF)
                || problem.formulas().containsKey(PF)
                || problem.limitStates().contains(PF);
        return !taken
                && problem.goal()
                        .objective()
                        .filter(formula -> PfFormulas.isUsedBy(formula, problem))
                        .isPresent();
    }

    private Spec withPf(Spec formula, double pf) {
        return objectiveUsesPf()
                ? Spec.of(Mentions.replace(formula.text("minimize"), PF, "(" + pf + ")"), formula.place())
                : formula;
    }

    @Override
    public Response objective(double pf) {
        return objectiveUsesPf()
                ? response(OBJECTIVE, problem.goal().objective().orElseThrow(), pf)
                : objective.orElseThrow();
    }

    @Override
    public boolean callsModel(Response response) {
        return modelResponses.keySet().stream()
                .anyMatch(name ->
                        response.equals(name.equals(OBJECTIVE) ? objective.orElseThrow() : constraints.get(name)));
    }

    @Override
    public Optional<Choices> choices(int variable) {
        return space.choices(variable);
    }

    @Override
    public List<String> limitStates() {
        return problem.limitStates();
    }

    @Override
    public List<List<Integer>> cutSets() {
        return problem.system().map(FailureSystem::cutSets).orElse(List.of(List.of(0)));
    }

    @Override
    public OptionalDouble systemTarget() {
        return space.systemTarget();
    }

    @Override
    public <T> List<T> inLockstep(List<Supplier<T>> tasks) {
        return tasks.stream().map(Supplier::get).toList();
    }

    @Override
    public List<Estimate> estimate(double[] design, List<EstimateRequest> requests) {
        return requests.stream().map(request -> estimate(design, request)).toList();
    }

    private Estimate estimate(double[] design, EstimateRequest request) {
        List<String> names = request.limitStates().isEmpty() ? limitStates() : request.limitStates();
        if (names.size() == 1) {
            return estimate(names.get(0), design, request.changes(), request.start());
        }
        Map<String, Spec> modes =
                new LinkedHashMap<>(problem.system().orElseThrow().modes());
        modes.keySet().retainAll(names);
        Problem chosen = request.limitStates().isEmpty() ? problem : problem.withLimitStates(modes);
        return runner.estimate(space.at(chosen, space.checked(design)), request.changes(), g -> g);
    }

    private DesignFormula formula(String name, Spec formula) {
        return formulas.computeIfAbsent(
                name,
                any -> new DesignFormula(problem, formula, name.equals(OBJECTIVE) && objectiveUsesPf(), space, inputs));
    }

    private Response response(String name, Spec formula, double pf) {
        try {
            formula(name, formula).value(space.start(), pf);
            return Response.of(
                    design -> formula(name, formula).value(space.checked(design), pf),
                    design -> formula(name, formula).gradient(space.checked(design), pf));
        } catch (BadInputException notOfConstants) {
            if (problem.limitStateFunction().isPresent()) {
                throw notOfConstants;
            }
            modelResponses.put(name, name.equals(OBJECTIVE) ? withPf(formula, pf) : formula);
            return Response.of(
                    design -> limitState(name, design).value(new double[dimension()]),
                    design -> designGradient(name, design, new double[dimension()]));
        }
    }

    @Override
    public List<String> variables() {
        return space.names();
    }

    @Override
    public List<Interval> bounds() {
        return space.bounds();
    }

    @Override
    public double[] start() {
        return space.start();
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public Map<String, Double> targets() {
        return space.targets();
    }

    @Override
    public Optional<Response> objective() {
        return objective;
    }

    @Override
    public Map<String, Response> constraints() {
        return Collections.unmodifiableMap(constraints);
    }

    @Override
    public StudyLimitState limitState(String name, double[] design) {
        double[] held = space.checked(design);
        if (!combined.limitStates().contains(name)) {
            problem.only(name); // Throws an error that lists the valid names.
        }
        return new StudyLimitState(cache, name, held, dimension, points -> limitStateFor(name, held, points));
    }

    /**
     * At the origin one call serves all limit states. Elsewhere each is evaluated alone, since the others may have no
     * value at its points.
     */
    private LimitState limitStateFor(String name, double[] design, List<double[]> points) {
        List<String> names = combined.limitStates();
        if (names.size() == 1 || points.size() != 1 || Vectors.norm(points.get(0)) > 0) {
            return runner.limitState(List.of(name, DoubleBuffer.wrap(design)), () -> space.at(alone(name), design));
        }
        Modes modes = runner.limitState(DoubleBuffer.wrap(design), () -> space.at(combined, design))
                .ability(Modes.class)
                .orElseThrow();
        for (int k = 0; k < names.size(); k++) {
            LimitState mode = modes.mode(k);
            new StudyLimitState(cache, names.get(k), design, dimension, any -> mode).value(points.get(0));
        }
        return modes.mode(names.indexOf(name));
    }

    private Problem alone(String name) {
        return modelResponses.containsKey(name) ? combined.only(name) : problem.only(name);
    }

    @Override
    public double[] designGradient(String name, double[] design, double[] u) {
        return gradients.of(name, at -> limitState(name, at), space.checked(design), u);
    }

    @Override
    public Estimate estimate(String name, double[] design, Analysis changes, double[] start) {
        double[] held = space.checked(design);
        return runner.estimate(
                space.at(problem.only(name), held),
                changes,
                g -> new StudyLimitState(cache, name, held, dimension, any -> g).inPlaceOf(g, start));
    }

    @Override
    public Map<String, Double> physical(double[] design, double[] u) {
        Transformation transformation = transformation(space.checked(design));
        return transformation.names().map(transformation.toPhysical(u));
    }

    @Override
    public void refresh() {
        gradients.forget();
        if (!runner.refresh()) {
            cache.clear();
        }
        inputs = new DesignInputs(problem, space.names(), runner.services());
        formulas.clear();
    }

    @Override
    public List<ServiceInfo> route() {
        return runner.route().services();
    }

    @Override
    public List<ServiceInfo> services() {
        return runner.used();
    }

    @Override
    public long calls() {
        return runner.calls();
    }

    @Override
    public long reusedCalls() {
        return runner.reusedCalls();
    }

    @Override
    public long rounds() {
        return runner.rounds();
    }

    @Override
    public long gradientCalls() {
        return runner.gradientCalls();
    }

    @Override
    public void close() {
        runner.close();
    }
}
