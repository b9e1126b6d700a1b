package io.betapoint.coordinator.analysis;

import io.betapoint.algorithms.sampling.FailedCallShare;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Correlation;
import io.betapoint.api.Mentions;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Spec;
import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.coordinator.branch.BranchStrategy;
import io.betapoint.coordinator.discrete.ConstantModes;
import io.betapoint.coordinator.discrete.DiscreteAnalysis;
import io.betapoint.coordinator.discrete.StateSpace;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.SharedRounds;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.model.SplitModel;
import io.betapoint.probability.transform.DiscreteVariables;
import io.betapoint.probability.transform.Transformation;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Runs the route's method as the problem's variables call for: on each state of the discrete ones, not at all where it
 * cannot take those, and with a warning where a variable's parameters may be invalid.
 */
final class VariableRules {
    /** Keeps a message to one line. */
    private static final int MAX_NAMES = 4;

    private final Route route;
    private final boolean samplesPlainly;
    private final SharedRounds rounds;
    private final CallBudget budget;

    /** Points whose weights are the parts of the latest pf that their states have. */
    private List<WeightedPoint> parts = List.of();

    /** @param samplesPlainly whether the method draws from the variables' own distribution, and so misses no state */
    VariableRules(Route route, boolean samplesPlainly, SharedRounds rounds, CallBudget budget) {
        this.route = route;
        this.samplesPlainly = samplesPlainly;
        this.rounds = rounds;
        this.budget = budget;
    }

    /**
     * Runs the method.
     *
     * @param method runs on g as the given function changes it
     * @param keepsModes whether the points that one run rests on are numbered by the modes of the whole estimate
     */
    Estimate estimate(
            PreparedProblem prepared,
            LimitState g,
            Optional<SplitModel> split,
            Function<UnaryOperator<LimitState>, Estimate> method,
            Predicate<Estimate> keepsModes) {
        DiscreteVariables discrete = prepared.variables().discreteVariables();
        boolean approximate = route.branchStrategy() == BranchStrategy.UNSPLIT_FIRST;
        if (approximate) {
            refuseCoupled(discrete, prepared);
        }
        Estimate estimate;
        if (discrete.separable().isEmpty() || samplesPlainly) {
            estimate = method.apply(UnaryOperator.identity());
            parts = estimate.support().region();
        } else {
            DiscreteAnalysis analysis = new DiscreteAnalysis(
                    g,
                    new StateSpace(discrete, prepared.transformation()),
                    route.analysis(),
                    approximate,
                    new ConstantModes(split, approximate),
                    rounds,
                    budget,
                    method);
            estimate = analysis.run(keepsModes);
            parts = route.analysis().sensitivities() ? analysis.parts() : List.of();
        }
        if (estimate.status() == Status.APPROXIMATE) {
            refuseCoupled(discrete, prepared);
        }
        return warnOfInvalidParameters(estimate, prepared.transformation());
    }

    private void refuseCoupled(DiscreteVariables discrete, PreparedProblem prepared) {
        List<Integer> coupled = discrete.coupled();
        if (!coupled.isEmpty()) {
            throw new BadInputException(
                    route.analysis().setting("method").map(Spec::place).orElse(Place.NONE),
                    route.name() + (route.reduction() == null ? "" : " with a reduction")
                            + " needs a smooth limit state, and cannot take the discrete "
                            + coupled.stream()
                                    .limit(MAX_NAMES)
                                    .map(prepared.transformation().names()::get)
                                    .collect(Collectors.joining(", "))
                            + (coupled.size() > MAX_NAMES ? " and others" : "")
                            + ", whose state depends on other variables through a copula or a continuous variable in"
                            + " its parameters; use auto or a method that samples");
        }
    }

    /** Under {@code --on-error fail} a sampler has counted such points as failures, like any other without a value. */
    private Estimate warnOfInvalidParameters(Estimate estimate, Transformation transformation) {
        if (Double.isNaN(estimate.pf())
                || (route.analysis().errorsAreFailures() && estimate.status() == Status.VERIFIED)) {
            return estimate;
        }
        return transformation
                .invalidParameters(
                        FailedCallShare.MAX_BORNE * estimate.figures().getOrDefault(Result.BOUND, estimate.pf()))
                .map(warning -> estimate.toBuilder().inconclusive(warning).build())
                .orElse(estimate);
    }

    /** The change in the latest pf that comes from a changed problem's other probabilities of the discrete states. */
    double changeOfProbabilities(PreparedProblem original, PreparedProblem changed) {
        DiscreteVariables discrete = original.variables().discreteVariables();
        if (discrete.separable().isEmpty()) {
            return 0;
        }
        StateSpace before = new StateSpace(discrete, original.transformation());
        StateSpace after = new StateSpace(changed.variables().discreteVariables(), changed.transformation());
        return parts.stream()
                .mapToDouble(point -> point.weight()
                        * Math.expm1(after.logProbabilityAt(point.u()) - before.logProbabilityAt(point.u())))
                .sum();
    }

    /** Whether a constant may move the steps that a coupled discrete variable puts into g, which no surface shows. */
    static boolean movesSteps(String constant, Problem problem, PreparedProblem prepared) {
        return !prepared.variables().discreteVariables().coupled().isEmpty()
                && Mentions.needed(
                                Spec.of(List.of(
                                        problem.variables(),
                                        problem.copulas(),
                                        problem.correlations().stream()
                                                .map(Correlation::coefficient)
                                                .toList())),
                                problem.constants())
                        .containsKey(constant);
    }
}
