package io.betapoint.coordinator.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.FailureSystem;
import io.betapoint.api.Interval;
import io.betapoint.api.Problem;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Choices;
import io.betapoint.api.design.EstimateRequest;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.input.InputWarnings;
import io.betapoint.probability.transform.Transformation;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** A problem at many designs, as a strategy sees it. The work is done by the parts of its {@link StudyModel}. */
public final class DesignStudy implements Study {
    private final Problem problem;
    private final Optional<BadInputException> refusal;
    private final StudyRunner runner;
    private final DesignSpace space;
    private final Map<String, Response> constraints = new LinkedHashMap<>();
    private final List<Warning> warnings;
    private StudyModel model;

    public DesignStudy(Problem problem, StudyRunner runner) {
        this.problem = problem;
        this.runner = runner;
        runner.route();
        space = new DesignSpace(problem, runner.services());
        model = new StudyModel(problem, space, runner);
        refusal = DesignedProbabilities.refusal(problem, model.models.first().variables());
        warnings = InputWarnings.of(problem, model.models.first().variables(), runner.services());
        problem.goal()
                .constraints()
                .keySet()
                .forEach(name -> constraints.put(name, new StudyResponse(this, Quantity.of(name))));
    }

    @Override
    public boolean objectiveUsesPf() {
        return model.objectiveUsesPf;
    }

    @Override
    public Response objective(double pf) {
        return problem.goal()
                .objective()
                .map(any -> new StudyResponse(this, new Quantity(Quantity.OBJECTIVE, objectiveUsesPf() ? pf : 0)))
                .orElseThrow(() -> new IllegalStateException("the problem has no objective"));
    }

    @Override
    public boolean callsModel(Response response) {
        return response instanceof StudyResponse own
                && model.formula(own.quantity().name()).isEmpty();
    }

    @Override
    public Optional<Choices> choices(int variable) {
        return space.choices(variable);
    }

    @Override
    public boolean hasExactGradients() {
        ProblemAtDesign at = model.models.at(start());
        return limitStates().stream()
                .allMatch(name -> model.quantities.exact.haveGradient(model.quantities.formula(Quantity.of(name)), at));
    }

    @Override
    public List<String> notes() {
        return model.models.first().variables().notes();
    }

    @Override
    public List<Warning> warnings() {
        return warnings;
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
        return model.quantities.lockstep.run(tasks);
    }

    @Override
    public List<Estimate> estimate(double[] design, List<EstimateRequest> requests) {
        return model.estimates.make(space.checked(design), requests);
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
        return model.quantities.dimension();
    }

    @Override
    public Map<String, Double> targets() {
        return space.targets();
    }

    @Override
    public Optional<Response> objective() {
        return problem.goal().objective().map(any -> objective(0));
    }

    @Override
    public Map<String, Response> constraints() {
        return Collections.unmodifiableMap(constraints);
    }

    @Override
    public LimitState limitState(String name, double[] design) {
        if (!problem.limitStates().contains(name)) {
            problem.only(name); // Throws an error that lists the valid names.
        }
        return limitState(Quantity.of(name), design);
    }

    private LimitState limitState(Quantity quantity, double[] design) {
        return new StudyLimitState(() -> model, quantity, space.checked(design));
    }

    @Override
    public double[] designGradient(String name, double[] design, double[] u) {
        refusal.ifPresent(reason -> {
            throw reason;
        });
        return model.gradients.of(Quantity.of(name), limitState(name, design), design, u.clone());
    }

    @Override
    public Estimate estimate(String name, double[] design, Analysis changes, double[] start) {
        return estimate(design, List.of(EstimateRequest.of(List.of(name), changes, start)))
                .get(0);
    }

    @Override
    public Map<String, Double> physical(double[] design, double[] u) {
        Transformation transformation = model.models.at(space.checked(design)).transformation();
        return transformation.names().map(transformation.toPhysical(u));
    }

    @Override
    public void refresh() {
        model.close();
        if (!runner.refresh()) {
            model = new StudyModel(problem, space, runner);
        }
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
        return runner.budget().calls();
    }

    @Override
    public long reusedCalls() {
        return runner.budget().reusedCalls();
    }

    @Override
    public long rounds() {
        return runner.budget().rounds();
    }

    @Override
    public long gradientCalls() {
        return runner.budget().gradientCalls();
    }

    @Override
    public void close() {
        try (runner) {
            model.close();
        }
    }

    /** The objective or a constraint. One that needs the model is evaluated at the medians. */
    private record StudyResponse(DesignStudy study, Quantity quantity) implements Response {
        @Override
        public double value(double[] design) {
            Optional<DesignFormula> formula = study.model.formula(quantity.name());
            return formula.isPresent()
                    ? formula.get().value(study.space.checked(design), quantity.pf())
                    : study.limitState(quantity, design).value(new double[study.dimension()]);
        }

        @Override
        public double[] gradient(double[] design) {
            Optional<DesignFormula> formula = study.model.formula(quantity.name());
            return formula.isPresent()
                    ? formula.get().gradient(study.space.checked(design), quantity.pf())
                    : study.model.gradients.of(
                            quantity, study.limitState(quantity, design), design, new double[study.dimension()]);
        }
    }
}
