package io.betapoint.optimization.calibration;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Case;
import io.betapoint.api.DesignVariable;
import io.betapoint.api.Goal;
import io.betapoint.api.Inspection;
import io.betapoint.api.Interval;
import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Spec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The factors of a problem that can be calibrated. It refuses any other problem before a model is called. */
final class CalibrationProblem {
    private final Problem problem;
    private final Inspection inspection;

    CalibrationProblem(Problem problem, Reliability reliability) {
        this.problem = problem;
        requireTarget();
        List<Case> cases = problem.cases();
        requireFactors(cases);
        if (!cases.isEmpty() && cases.stream().allMatch(each -> each.weight() == 0)) {
            throw new BadInputException(cases.get(0).place(), "every case has the weight 0; give some a weight");
        }
        inspection = firstValid(cases, reliability).orElseGet(() -> reliability.check(problem));
        for (DesignVariable factor : problem.goal().variables()) {
            Interval range = Objects.requireNonNull(ranges().get(factor.name()));
            if (!range.contains(start(factor.name()))) {
                throw factor.start()
                        .error(factor.name() + " must start from " + range.lower() + " to " + range.upper()
                                + ", but starts at " + start(factor.name()));
            }
        }
    }

    private void requireTarget() {
        Goal goal = problem.goal();
        if (goal.systemTarget().isPresent()) {
            return;
        }
        if (goal.targets().isEmpty()) {
            throw new BadInputException(problem.place(), "there is no target; add one, as in target_beta: 3.8");
        }
        if (goal.targets().values().stream().map(Spec::toString).distinct().count() > 1) {
            throw goal.targets()
                    .values()
                    .iterator()
                    .next()
                    .error("calibrate fits one beta for each case, and the limit states have different targets; give"
                            + " a system_target_beta, or take one limit state with --only");
        }
    }

    private void requireFactors(List<Case> cases) {
        Goal goal = problem.goal();
        if (goal.variables().isEmpty()) {
            throw new BadInputException(
                    problem.place(),
                    "there is no factor to calibrate; add one, as in design: {gamma_Q: {lower: 1, upper: 3}}");
        }
        goal.constraints().values().stream().findFirst().ifPresent(constraint -> {
            throw constraint.error("calibrate takes no constraints; use the bounds of the factors, or make one factor"
                    + " a formula of the others");
        });
        Map<String, Spec> varied = new HashMap<>();
        cases.forEach(each -> each.values().forEach(varied::putIfAbsent));
        for (DesignVariable factor : goal.variables()) {
            if (factor.isInteger() || !factor.values().isEmpty()) {
                throw factor.lower()
                        .error("calibrate takes no integer or catalogue, as " + factor.name() + " is; give it only"
                                + " bounds, and check the rounded value with run --define");
            }
            Spec set = varied.get(factor.name());
            if (set != null) {
                throw set.error(factor.name() + " is calibrated for all cases, so none may set it");
            }
            Spec limits = Spec.of(List.of(factor.lower(), factor.upper()));
            if (!Collections.disjoint(
                    Mentions.needed(limits, problem.constants()).keySet(), varied.keySet())) {
                throw factor.lower().error("the bounds of " + factor.name() + " must be the same in all cases");
            }
        }
    }

    /** A bad case must not keep the others from being calibrated, and is reported with the results. */
    private Optional<Inspection> firstValid(List<Case> cases, Reliability reliability) {
        return cases.stream()
                .flatMap(each -> {
                    try {
                        return Stream.of(reliability.check(each.problem()));
                    } catch (BadInputException e) {
                        return Stream.empty();
                    }
                })
                .findFirst();
    }

    Map<String, Interval> ranges() {
        return inspection.designBounds();
    }

    FactorBounds bounds() {
        return new FactorBounds(List.copyOf(ranges().values()));
    }

    double[] start() {
        return ranges().keySet().stream().mapToDouble(this::start).toArray();
    }

    private double start(String factor) {
        return Objects.requireNonNull(inspection.constants().get(factor));
    }

    /** Says what of the problem a calibration takes otherwise than other commands. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (problem.limitStates().size() > 1 && problem.goal().systemTarget().isEmpty()) {
            notes.add("the beta of the system is fitted to target_beta; --only calibrates one limit state alone");
        } else if (problem.goal().systemTarget().isPresent()
                && !problem.goal().targets().isEmpty()) {
            notes.add("the betas are fitted to system_target_beta, and target_beta plays no part in the fit");
        }
        problem.goal().objective().ifPresent(any -> notes.add("minimize is for optimize, and plays no part here"));
        return notes;
    }
}
