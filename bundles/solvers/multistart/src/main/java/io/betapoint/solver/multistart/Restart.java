package io.betapoint.solver.multistart;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.designpoint.HlrfSteps;
import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.algorithms.designpoint.SearchFunction;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Tangent;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** A search from a point across the surface. It is cut short once it heads for a known point, or takes too long. */
final class Restart {
    private static final int GRADIENTS = 15;

    private final Regions known;
    private final UnaryOperator<double[]> toWhole;
    private int steps;
    private boolean attracted;

    /** Searches a space whose points and gradients {@code toWhole} takes to that of the known points. */
    Restart(Regions known, UnaryOperator<double[]> toWhole) {
        this.known = known;
        this.toWhole = toWhole;
    }

    Optional<Tangent> from(SearchFunction surface, Context context) {
        try {
            return DesignPointIteration.search(surface, context, () -> this::next).designPoints().stream()
                    .findFirst()
                    .map(point -> new Tangent(toWhole.apply(point.u()), toWhole.apply(point.gradient()), point.beta()));
        } catch (Abandoned | NotANumberException e) {
            return Optional.empty();
        }
    }

    /** Whether the search was given up for leading to a known point. */
    boolean wasAttracted() {
        return attracted;
    }

    private Optional<double[]> next(Linearization at, ToDoubleFunction<double[]> trial) {
        attracted = known.attract(new Linearization(toWhole.apply(at.u()), at.value(), toWhole.apply(at.gradient())));
        if (attracted || ++steps > GRADIENTS) {
            throw new Abandoned();
        }
        return HlrfSteps.improvedHlrf(at, trial);
    }

    private static final class Abandoned extends RuntimeException {
        Abandoned() {
            super(null, null, false, false);
        }
    }
}
