package io.betapoint.coordinator.analysis;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.FailureSystem;
import io.betapoint.api.Mentions;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Method;
import io.betapoint.coordinator.codes.Targets;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.probability.space.TimeDeclarations;
import io.betapoint.probability.transform.DiscreteVariables;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** What time and observations cannot be combined with, and what the rest of a problem means for them. */
final class LayerRules {
    private LayerRules() {}

    /** Refuses each setting and each kind of variable that the layers would otherwise have to ignore. */
    static void refuseUnsupported(Problem problem, PreparedProblem prepared, Route route, boolean samplesPlainly) {
        String layer = problem.time().isPresent() ? "time" : "observations";
        Analysis analysis = route.analysis();
        Function<String, Place> place =
                key -> analysis.setting(key).map(Spec::place).orElse(Place.NONE);
        if (analysis.sensitivities()) {
            throw new BadInputException(
                    place.apply("sensitivities"),
                    "sensitivities cannot be combined with " + layer + "; sweep a constant to see its effect");
        }
        if (analysis.boundedErrors()) {
            throw new BadInputException(
                    place.apply("on_error"),
                    "--on-error bound cannot be combined with " + layer + "; use --on-error fail");
        }
        if (!problem.observations().isEmpty() && route.method().call(Method::handlesTime)) {
            throw new BadInputException(
                    place.apply("method"), route.name() + " cannot be combined with observations; use form or auto");
        }
        DiscreteVariables discrete = prepared.variables().discreteVariables();
        Optional<String> first = Stream.concat(discrete.separable().stream(), discrete.coupled().stream())
                .findFirst()
                .map(variable -> prepared.variables().names().symbolAt(variable).name());
        if (first.isPresent() && !samplesPlainly) {
            throw problem.variables()
                    .getOrDefault(first.get(), Spec.of(null, problem.place()))
                    .error("the discrete variable " + first.get() + " can be combined with " + layer + " only by the"
                            + " method monte-carlo; give a load that is seldom there as pulses, or run each state as"
                            + " one of the cases");
        }
    }

    /**
     * False if g is known to be the same at all times. A model or Java code may use t without the problem's saying so.
     */
    static boolean timeMatters(Problem problem) {
        List<Object> formulas = List.of(
                problem.variables(),
                problem.formulas(),
                problem.limitStateFormula().stream().toList(),
                problem.system().map(FailureSystem::modes).orElse(Map.of()));
        return problem.time().isPresent()
                && (problem.model().isPresent()
                        || problem.limitStateFunction().isPresent()
                        || Mentions.in(Spec.of(formulas)).contains(TimeDeclarations.TIME));
    }

    /** The system's target, or else the highest of the limit states' targets, which the system then implies. */
    static OptionalDouble targetOfCurve(Targets targets) {
        return targets.ofSystem().isPresent()
                ? targets.ofSystem()
                : targets.ofLimitStates().values().stream()
                        .mapToDouble(beta -> beta)
                        .max();
    }

    /** Warns of a code's target whose reference period is not the time that pf covers. */
    static Optional<Warning> referencePeriodWarning(Problem problem, double period) {
        return Stream.concat(
                        problem.limitStates().stream().map(problem.goal()::codeTarget),
                        Stream.of(problem.goal().systemCodeTarget()))
                .flatMap(Optional::stream)
                .filter(code -> Math.abs(period / code.referencePeriod() - 1) > 0.01)
                .findFirst()
                .map(code -> new Warning(
                        "reference-period",
                        "the target is that of " + code + ", but pf covers a time of " + TimeDeclarations.plain(period)
                                + "; the verdict holds only if these are the same period"));
    }
}
