package io.betapoint.coordinator.analysis;

import io.betapoint.api.Lifetime;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Status;
import io.betapoint.api.Updating;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.StoppedException;
import io.betapoint.coordinator.branch.BranchStrategy;
import io.betapoint.coordinator.codes.Targets;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.StandardLimitState;
import io.betapoint.coordinator.instant.GaussianMap;
import io.betapoint.coordinator.instant.InstantSpace;
import io.betapoint.coordinator.lifetime.FailureCurve;
import io.betapoint.coordinator.lifetime.Horizons;
import io.betapoint.coordinator.lifetime.LifeAnalysis;
import io.betapoint.coordinator.lifetime.LifeModel;
import io.betapoint.coordinator.lifetime.LifeOutcome;
import io.betapoint.coordinator.lifetime.TimeVariantLimitState;
import io.betapoint.coordinator.likelihood.ObservationDeclarations;
import io.betapoint.coordinator.likelihood.ObservationDeclarations.Survival;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.observation.ConditionalEstimate;
import io.betapoint.coordinator.observation.ObservedFailure;
import io.betapoint.coordinator.observation.ObservedQuantities;
import io.betapoint.coordinator.observation.Posterior;
import io.betapoint.coordinator.observation.PosteriorWeight;
import io.betapoint.coordinator.observation.UnlikelyObservations;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.space.TimeDeclarations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * Runs an analysis through the layers for time and observations. They hand the route's method ordinary limit states:
 * g at single instants, alone or in a parallel system with what was observed.
 */
final class LayeredAnalysis {
    /** A method only searches the instants of a life, which it does as well at this cov as at a finer one. */
    private static final double SEARCH_COV = 0.1;

    /**
     * The service life is interpolated between this many horizons. A costly model's checks bisect them, and get fewer.
     */
    private static final int FORMULA_HORIZONS = 100;

    private static final int MODEL_HORIZONS = 25;

    private final Problem problem;
    private final PreparedProblem prepared;
    private final ModelExecution execution;
    private final Route route;
    private final BoundServices services;
    private final CallBudget budget;
    private final TimeDeclarations time;
    private final ObservationDeclarations observations;
    private final ObservedQuantities quantities;
    private final InstantSpace space;
    private final OptionalDouble target;
    private final boolean plain;
    private Optional<Posterior> posterior = Optional.empty();
    private Optional<LifeOutcome> outcome = Optional.empty();

    LayeredAnalysis(
            Problem problem,
            PreparedProblem prepared,
            ModelExecution execution,
            Route route,
            BoundServices services,
            CallBudget budget) {
        this.problem = problem;
        this.prepared = prepared;
        this.execution = execution;
        this.route = route;
        this.services = services;
        this.budget = budget;
        plain = ModelExecution.samplesPlainly(route, services);
        LayerRules.refuseUnsupported(problem, prepared, route, plain);
        time = prepared.variables().time();
        observations = new ObservationDeclarations(problem, time, services);
        quantities = new ObservedQuantities(problem, prepared, observations, services);
        Names names = prepared.variables().names();
        space = new InstantSpace(
                names.size(), time.hasLife() ? names.indexOf(TimeDeclarations.TIME) : -1, time.loads(names));
        target = LayerRules.targetOfCurve(Targets.of(problem, services));
    }

    static boolean appliesTo(Problem problem) {
        return problem.time().isPresent() || !problem.observations().isEmpty();
    }

    /** The figure given the observations, without the prior one. */
    Estimate estimate() {
        return execution.estimate(prepared, Optional.empty(), g -> {
            try {
                outcome = Optional.of(
                        problem.observations().isEmpty()
                                ? overLife(g, Optional.empty(), OptionalDouble.empty())
                                : updated(g));
                return VerificationRule.apply(outcome.get().estimate());
            } catch (StoppedException stop) {
                return Estimate.inconclusive(stop.warning());
            }
        });
    }

    /** The figure with its curve, and with the prior figure, which comes last since it matters less. */
    LayeredResult result() {
        Estimate.Builder estimate = estimate().toBuilder();
        if (time.hasLife()) {
            LayerRules.referencePeriodWarning(
                            problem, time.end() - survivedUntil().orElse(0))
                    .ifPresent(estimate::warning);
        }
        Optional<Lifetime> lifetime = outcome.flatMap(LifeOutcome::curve)
                .filter(any -> time.hasLife())
                .map(curve -> new LayeredResult.LifeCurve(
                        List.copyOf(curve.steps()),
                        survivedUntil(),
                        target,
                        target.isPresent() ? curve.timeAt(target.getAsDouble()) : OptionalDouble.empty(),
                        Collections.unmodifiableMap(observations.times())));
        Optional<Updating> updating =
                problem.observations().isEmpty() ? Optional.empty() : Optional.of(updating(estimate));
        return new LayeredResult(estimate.build(), lifetime, updating);
    }

    private OptionalDouble survivedUntil() {
        return observations.survival().stream().mapToDouble(Survival::until).findFirst();
    }

    private Updating updating(Estimate.Builder updated) {
        LifeOutcome prior = prior();
        Estimate figure = prior.estimate();
        if (figure.status() == Status.INCONCLUSIVE) {
            updated.note("the prior figure is inconclusive, since "
                    + figure.warnings().get(0).message());
        }
        double survival = outcome.map(LifeOutcome::survival).orElse(1.0);
        Optional<Posterior> possible = posterior.filter(found -> found.isPossible() && survival > 0);
        IntPredicate shown = variable -> !space.isTime(variable);
        return new LayeredResult.Update(
                new Updating.Prior(
                        figure.status(),
                        figure.pf(),
                        figure.beta(),
                        figure.interval(),
                        prior.curve().map(FailureCurve::steps).orElse(List.of())),
                posterior.stream()
                        .mapToDouble(found -> Math.exp(found.logEvidence()) * Math.max(0, survival))
                        .findFirst(),
                Collections.unmodifiableMap(
                        possible.map(found -> found.moments(shown)).orElse(Map.of())),
                possible.map(found -> found.densities(shown)).orElse(List.of()));
    }

    private LifeOutcome prior() {
        if (!time.hasLife()) {
            // The split of a formula into branches knows nothing of outputs that only the observations need.
            Estimate unchecked = quantities.needModel()
                    ? execution.estimate(prepared, method(route))
                    : execution.estimateWithBranches(prepared, method(route));
            return LifeOutcome.of(RareComponentCheck.apply(
                    unchecked,
                    prepared.variables(),
                    probe -> AnalysisPipeline.withLimitState(execution, prepared, Optional.empty(), unchecked, probe)));
        }
        List<LifeOutcome> found = new ArrayList<>();
        execution.estimate(prepared, Optional.empty(), g -> {
            found.add(overLife(g, Optional.empty(), OptionalDouble.empty()));
            return found.get(0).estimate();
        });
        return found.get(0);
    }

    private Function<LimitState, Estimate> method(Route chosen) {
        return g -> new MethodRunner(chosen, services, budget, execution).estimate(g);
    }

    private LifeOutcome updated(StandardLimitState g) {
        boolean approximate = route.branchStrategy() == BranchStrategy.UNSPLIT_FIRST;
        Posterior found = new Posterior(
                quantities.likelihood(g, space, execution.failedCalls()),
                prepared.transformation(),
                route.analysis(),
                budget,
                !approximate);
        posterior = Optional.of(found);
        List<Warning> unlikely = new ArrayList<>(new UnlikelyObservations(
                        found.likelihood(), space.dimension(), route.analysis().seed())
                .warnings(found.isPossible()));
        LifeOutcome given;
        if (!found.isPossible()) {
            given = LifeOutcome.of(Estimate.inconclusive(unlikely.remove(0)));
        } else if (!time.hasLife() && found.likelihood().hasOnlyInequalities() && (plain || !found.isNarrow())) {
            LimitState both = new ObservedFailure(
                    space.at(g, GaussianMap.IDENTITY, 0, 0), 0, PosteriorWeight.unmapped(found.likelihood()));
            Estimate joint = RareComponentCheck.apply(
                    method(route).apply(both), prepared.variables(), probe -> probe.accept(both));
            given = LifeOutcome.of(ConditionalEstimate.of(
                    joint,
                    found,
                    prepared.system().map(system -> system.modes().keySet()).orElse(Set.of())));
        } else {
            given = overLife(g, posterior, survivedUntil());
        }
        observations
                .survival()
                .flatMap(survival -> UnlikelyObservations.ofSurvival(survival.observation(), given.survival()))
                .ifPresent(unlikely::add);
        Estimate.Builder estimate = given.estimate().toBuilder();
        unlikely.forEach(estimate::warning);
        if (found.isPossible() && found.evidenceCov() > route.analysis().cov()) {
            estimate.inconclusive(new Warning(
                    "cov-not-met",
                    String.format(
                            Locale.ROOT,
                            "the evidence of the observations was found only to a cov of %.0f%%",
                            100 * found.evidenceCov())));
        }
        return new LifeOutcome(estimate.build(), given.curve(), given.survival());
    }

    private LifeOutcome overLife(StandardLimitState g, Optional<Posterior> observed, OptionalDouble survivedUntil) {
        boolean formula = g.ability(Inexpensive.class).isPresent();
        LifeModel model = new LifeModel(
                g,
                space,
                time.hasLife()
                        ? new Horizons(
                                time.end(), time.steps(), formula ? FORMULA_HORIZONS : MODEL_HORIZONS, survivedUntil)
                        : new Horizons(1, 1, 1, survivedUntil),
                LayerRules.timeMatters(problem),
                prepared.variables().mixtures().rareComponents().stream()
                        .map(rare ->
                                Vectors.times(rare.score(), OrthonormalBasis.axis(space.dimension(), rare.variable())))
                        .toList(),
                route.analysis(),
                budget,
                execution.failedCalls());
        if (route.method().call(Method::handlesTime)) {
            return TimeVariantLimitState.estimate(model, method(route));
        }
        Route search = route.with(
                route.analysis().withCov(Math.max(SEARCH_COV, route.analysis().cov())));
        return new LifeAnalysis(model, observed, target)
                .run(route.name(), plain ? Optional.empty() : Optional.of(method(search)));
    }
}
