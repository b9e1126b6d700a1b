package io.betapoint.coordinator.codes;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.TargetCheck;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Checks each of a problem's targets. An analysis of several limit states estimates the system's pf, while
 * {@code target_beta} holds for each alone. So a limit state that the system's estimate does not settle is analysed
 * alone.
 */
public final class TargetChecks {
    private final Problem problem;
    private final Estimate system;
    private final Function<Problem, Estimate> analysis;
    private final Map<String, Result.Mode> modes = new HashMap<>();
    private boolean missed;

    private TargetChecks(Problem problem, Estimate system, Function<Problem, Estimate> analysis) {
        this.problem = problem;
        this.system = system;
        this.analysis = analysis;
        system.modes().forEach(mode -> modes.put(mode.name(), mode));
    }

    /**
     * The checks of the limit states in their order, and then the system's.
     *
     * @param estimate that of the whole problem
     * @param analysis estimates a problem with one of the limit states, which costs model calls
     */
    public static List<TargetCheck> of(
            Problem problem, Targets targets, Estimate estimate, Function<Problem, Estimate> analysis) {
        return new TargetChecks(problem, estimate, analysis).all(targets);
    }

    private List<TargetCheck> all(Targets targets) {
        List<TargetCheck> ofSystem = targets.ofSystem().stream()
                .mapToObj(beta -> new TargetComparison(
                                Optional.empty(), beta, problem.goal().systemCodeTarget())
                        .with(system, ""))
                .toList();
        ofSystem.forEach(this::noteMiss);
        // The likeliest modes come first, since a miss by one of them saves the analyses of the others.
        Map<String, TargetCheck> found = new HashMap<>();
        targets.ofLimitStates().entrySet().stream()
                .sorted(Comparator.comparingDouble(target -> -share(target.getKey())))
                .forEachOrdered(target -> {
                    TargetCheck check = check(target.getKey(), target.getValue());
                    noteMiss(check);
                    found.put(target.getKey(), check);
                });
        List<TargetCheck> checks = new ArrayList<>();
        targets.ofLimitStates().keySet().forEach(name -> checks.add(found.get(name)));
        checks.addAll(ofSystem);
        return List.copyOf(checks);
    }

    private void noteMiss(TargetCheck check) {
        missed |= !check.met().orElse(true);
    }

    private double share(String name) {
        Result.Mode mode = modes.get(name);
        return mode == null ? 0 : mode.share();
    }

    private TargetCheck check(String name, double target) {
        TargetComparison comparison =
                new TargetComparison(Optional.of(name), target, problem.goal().codeTarget(name));
        if (problem.limitStates().size() == 1) {
            return comparison.with(system, "");
        }
        if (system.status() == Status.INCONCLUSIVE) {
            return comparison.without("the analysis of the system is inconclusive");
        }
        return ownExpansion(name)
                .map(own -> comparison.with(own, "from its own design point"))
                .or(() -> failsSystem(name)
                        ? comparison.withLargerEvent(system, "implied by the system's figure")
                        : Optional.empty())
                .orElseGet(() -> alone(comparison, name));
    }

    /**
     * The mode's own figure, where the system's was put together from such. It is that of the mode's nearest design
     * point, so the mode's share of the system's pf is taken if further design points make that larger.
     */
    private Optional<Estimate> ownExpansion(String name) {
        Result.Mode mode = modes.get(name);
        if (mode == null || mode.beta().isEmpty() || system.interval().isPresent() || !failsSystem(name)) {
            return Optional.empty();
        }
        double beta = Math.min(mode.beta().getAsDouble(), -StandardNormal.quantile(mode.share() * system.pf()));
        return Optional.of(
                system.toBuilder().probability(StandardNormal.cdf(-beta), beta).build());
    }

    private boolean failsSystem(String name) {
        return problem.system()
                .orElseThrow()
                .cutSets()
                .contains(List.of(problem.limitStates().indexOf(name)));
    }

    private TargetCheck alone(TargetComparison comparison, String name) {
        if (missed && problem.model().isPresent()) {
            return comparison.without("another target is missed, so no model calls were spent on this one");
        }
        try {
            return comparison.with(analysis.apply(problem.only(name)), "analysed alone, by further calls");
        } catch (BetapointException e) {
            // The system's figure has been paid for, and must not be lost.
            return comparison.without("it could not be analysed alone: " + e.getMessage());
        }
    }
}
