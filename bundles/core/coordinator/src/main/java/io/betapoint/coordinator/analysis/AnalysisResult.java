package io.betapoint.coordinator.analysis;

import io.betapoint.api.DataTable;
import io.betapoint.api.FailureMap;
import io.betapoint.api.GoverningMembers;
import io.betapoint.api.Interval;
import io.betapoint.api.Lifetime;
import io.betapoint.api.Names;
import io.betapoint.api.PartialFactor;
import io.betapoint.api.Result;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Status;
import io.betapoint.api.TargetCheck;
import io.betapoint.api.Updating;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.coordinator.codes.DesignPointFactors;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.sensitivity.Sensitivities;
import io.betapoint.coordinator.sensitivity.SobolIndices;
import io.betapoint.coordinator.trace.Trace;
import io.betapoint.probability.transform.Transformation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/** A method's estimate, translated from standard space into the user's names and units. */
final class AnalysisResult implements Result {
    private final String method;
    private final long seed;
    private final Names names;
    private final int dimension;
    private final LayeredResult layers;
    private final Estimate estimate;
    private final long calls;
    private final long reusedCalls;
    private final long rounds;
    private final long gradientCalls;
    private final List<DesignPoint> designPoints;
    private final Map<String, Double> importance;
    private final List<TargetCheck> targets;
    private final DesignPointFactors factors;
    private final SobolIndices sobol;
    private final List<GoverningMembers> governing;
    private final List<Sensitivity> sensitivities;
    private final List<Warning> warnings;
    private final List<String> notes;
    private final Map<String, String> units;
    private final List<ServiceInfo> services;
    private final CompletableFuture<List<DataTable>> trace;

    AnalysisResult(
            Route route,
            PreparedProblem problem,
            LayeredResult layers,
            Sensitivities sensitivities,
            List<TargetCheck> targets,
            CallBudget budget,
            List<ServiceInfo> services,
            Optional<Trace> kept) {
        Transformation transformation = problem.transformation();

        this.method = route.name();
        this.seed = route.analysis().seed();
        this.names = transformation.names();
        this.layers = layers;
        this.estimate = layers.estimate();
        this.dimension = names.size() - (problem.variables().time().hasLife() ? 1 : 0);
        this.calls = budget.calls();
        this.reusedCalls = budget.reusedCalls();
        this.rounds = budget.rounds();
        this.gradientCalls = budget.gradientCalls();
        this.units = problem.variables().units();
        this.services = services;
        // Build the tables now, so that the recorded points can be freed. The future holds any exception until the
        // trace is asked for, so that a fault in a plot does not lose the result.
        this.trace = kept.map(points -> CompletableFuture.supplyAsync(
                        () -> points.tables(estimate, transformation.names()), Runnable::run))
                .orElseGet(() -> CompletableFuture.completedFuture(List.of()));
        this.governing = kept.map(Trace::governingMembers).orElse(List.of());
        this.targets = targets;
        this.factors = DesignPointFactors.of(problem.variables(), estimate);
        this.sobol = SobolIndices.of(problem.variables(), estimate, route.analysis());
        this.notes = Stream.of(problem.notes().stream(), estimate.notes().stream(), sobol.note().stream())
                .flatMap(Function.identity())
                .toList();
        this.designPoints = estimate.designPoints().stream()
                .<DesignPoint>map(point -> new NamedDesignPoint(
                        point.beta(), names.map(point.u()), names.map(transformation.toPhysical(point.u()))))
                .toList();
        this.sensitivities = sensitivities.found();
        this.importance = estimate.designPoints().isEmpty()
                ? sensitivities.importance()
                : names.map(transformation.importance(
                        estimate.designPoints().get(0).u(),
                        estimate.designPoints().get(0).gradient()));
        this.warnings = Stream.of(
                        estimate.warnings().stream(),
                        sensitivities.warnings().stream(),
                        problem.variables().warnings().stream(),
                        ExtrapolationWarning.warning(transformation, estimate).stream())
                .flatMap(Function.identity())
                .toList();
    }

    private static OptionalDouble finite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    @Override
    public String method() {
        return method;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public long seed() {
        return seed;
    }

    @Override
    public Status status() {
        return estimate.status();
    }

    @Override
    public OptionalDouble pf() {
        return finite(estimate.pf());
    }

    @Override
    public OptionalDouble beta() {
        return finite(estimate.beta());
    }

    @Override
    public Optional<Interval> interval() {
        return estimate.interval();
    }

    @Override
    public OptionalDouble cov() {
        return finite(estimate.cov());
    }

    @Override
    public List<TargetCheck> targets() {
        return targets;
    }

    @Override
    public long calls() {
        return calls;
    }

    @Override
    public long gradientCalls() {
        return gradientCalls;
    }

    @Override
    public List<DesignPoint> designPoints() {
        return designPoints;
    }

    @Override
    public Map<String, Double> importance() {
        return importance;
    }

    @Override
    public Map<String, Double> alpha() {
        return factors.alpha();
    }

    @Override
    public Map<String, PartialFactor> partialFactors() {
        return factors.partialFactors();
    }

    @Override
    public Map<String, Sobol> sobol() {
        return sobol.byVariable();
    }

    @Override
    public List<Iteration> history() {
        return estimate.history().stream()
                .<Iteration>map(visit -> new SearchIteration(
                        visit.beta(),
                        visit.value(),
                        visit.u()
                                .filter(u -> u.length == names.size())
                                .map(names::map)
                                .orElse(Map.of())))
                .toList();
    }

    @Override
    public Optional<Reduced> reduction() {
        return estimate.kept()
                .map(kept -> new ReducedVariables(
                        kept.variables().stream().map(names::get).toList(), kept.betaUnimportant()));
    }

    @Override
    public Map<String, Double> figures() {
        return estimate.figures();
    }

    @Override
    public List<DataTable> tables() {
        return estimate.tables();
    }

    @Override
    public List<DataTable> trace() {
        return trace.join();
    }

    @Override
    public List<GoverningMembers> governing() {
        return governing;
    }

    @Override
    public Optional<FailureMap> field() {
        return estimate.field();
    }

    @Override
    public Optional<Lifetime> lifetime() {
        return layers.lifetime();
    }

    @Override
    public Optional<Updating> updating() {
        return layers.updating();
    }

    @Override
    public List<Mode> modes() {
        return estimate.modes();
    }

    @Override
    public List<Sensitivity> sensitivities() {
        return sensitivities;
    }

    @Override
    public long rounds() {
        return rounds;
    }

    @Override
    public long reusedCalls() {
        return reusedCalls;
    }

    @Override
    public Map<String, Double> alternatives() {
        return estimate.alternatives();
    }

    @Override
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public Map<String, String> units() {
        return units;
    }

    @Override
    public List<ServiceInfo> services() {
        return services;
    }

    @Override
    public String toString() {
        return method + ": pf " + estimate.pf() + ", beta " + estimate.beta() + ", " + status() + ", " + calls
                + " calls" + (warnings.isEmpty() ? "" : ", " + warnings);
    }

    private record NamedDesignPoint(double beta, Map<String, Double> u, Map<String, Double> x) implements DesignPoint {}

    private record SearchIteration(double beta, double g, Map<String, Double> u) implements Iteration {}

    private record ReducedVariables(List<String> important, double betaUnimportant) implements Reduced {}
}
