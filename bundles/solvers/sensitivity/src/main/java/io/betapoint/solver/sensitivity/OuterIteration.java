package io.betapoint.solver.sensitivity;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.algorithms.designpoint.StationaryStart;
import io.betapoint.api.Option;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.Visit;
import io.betapoint.numerics.FailureProbability;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * The loop of the three methods of Adhikari (2010): take the gradient, find a point of the surface in the subspace that
 * it defines, and repeat until beta changes by less than epsilon. The paper also stops when beta rises, but that rule
 * would end its own examples 3 and 4 early.
 */
final class OuterIteration {
    static final Option EPSILON = Option.number("epsilon", 1e-12, 1, "Stop when beta changes by less than this")
            .byDefault("1e-3");

    /**
     * At a design point, the tangent plane lies at the point's own distance. A warning is given if the two differ by
     * more than this factor in pf, an error that is usual for FORM itself.
     */
    private static final double MAX_TANGENT_RATIO = 1.1;

    /** The default epsilon is at least this many rounding distances, twice the error of a difference of two betas. */
    private static final int EPSILON_ROUNDINGS = 4;

    private OuterIteration() {}

    /** Runs the loop. {@code solve} takes the latest point, and gives the next with the warnings on its way. */
    static Search run(LimitState g, Context context, Function<Linearization, Round> solve) {
        return DesignPointIteration.unlessACallFails(context, () -> loop(g, context, solve));
    }

    private static Search loop(LimitState g, Context context, Function<Linearization, Round> solve) {
        context.prefetch(List.of(() -> g.gradient(g.start()), () -> g.value(new double[g.dimension()])));
        double atOrigin = g.value(new double[g.dimension()]);
        List<Warning> warnings = new ArrayList<>();
        Linearization at = Linearization.of(g, g.start());
        List<Visit> history = new ArrayList<>(List.of(at.visit(atOrigin)));
        if (at.isFlat()) {
            Optional<double[]> away = StationaryStart.from(at, g::value, context.nextSeed());
            if (away.isPresent()) {
                warnings.add(StationaryStart.WARNING);
                at = Linearization.of(g, away.get());
            }
        }
        double beta = Double.NaN;
        while (!at.isFlat() && history.size() <= context.number(DesignPointIteration.ITERATIONS)) {
            Round round = solve.apply(at);
            if (round.point().isEmpty()) {
                return Search.failed(round.warnings().get(0))
                        .withWarnings(warnings)
                        .withHistory(history);
            }
            warnings.addAll(round.warnings());
            context.prefetch(List.of(() -> g.gradient(round.point().orElseThrow())));
            at = Linearization.of(g, round.point().get());
            history.add(at.visit(atOrigin));
            context.progress("searching for the design point", history.size(), history.size() + 1L);
            double last = beta;
            beta = round.distance() * Math.signum(atOrigin);
            double epsilon = Math.max(
                    context.number(EPSILON),
                    DesignPointIteration.isSet(EPSILON, context) ? 0 : EPSILON_ROUNDINGS * at.roundingDistance());
            if (Math.abs(beta - last) < epsilon && !at.isFlat()) {
                DesignPointIteration.lowPrecisionWarning(at.roundingDistance(), beta)
                        .ifPresent(warnings::add);
                return found(at, beta).withWarnings(warnings).withHistory(history);
            }
        }
        String reason = at.isFlat()
                ? "g has no slope to follow"
                : "beta still changed after " + (history.size() - 1) + " iterations";
        return Search.failed(
                        new Warning("not-converged", "no design point was found: " + reason + "; try another solver"))
                .withWarnings(warnings)
                .withHistory(history);
    }

    private static Search found(Linearization at, double beta) {
        Search search = Search.found(List.of(new Tangent(at.u(), at.gradient(), beta)));
        if (FailureProbability.ofBeta(at.beta()).ratioTo(FailureProbability.ofBeta(beta)) <= MAX_TANGENT_RATIO) {
            return search;
        }
        return search.withWarnings(List.of(new Warning(
                "not-nearest",
                String.format(
                        Locale.ROOT,
                        "the point found is not the nearest one: its own tangent plane gives beta %.3f, not %.3f; keep"
                                + " more variables, or use another solver",
                        at.beta(),
                        beta))));
    }

    /**
     * The outcome of one iteration: a point on the surface with its distance, or no point and a warning that says why.
     */
    record Round(Optional<double[]> point, double distance, List<Warning> warnings) {}
}
