package io.betapoint.algorithms.designpoint;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.Option;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Visit;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link StepRule} to a design point, and decides how the search has ended. A point counts only if g crosses
 * zero there, and in the direction that the origin's own sign calls for.
 */
public final class DesignPointIteration {
    public static final Option TOLERANCE = Option.number(
                    "tolerance",
                    1e-10,
                    0.1,
                    "How far, in standard deviations, the point may be from the surface; and, in radians, from the"
                            + " gradient's direction. The default widens with a model's rounding")
            .byDefault("1e-3");
    public static final Option ITERATIONS =
            Option.whole("iterations", 1, 100_000, "The most gradients to take").byDefault("100");

    /** A line may be followed past the reach of any probability, but a search that wanders there has lost its way. */
    private static final int STEPS_OUT_OF_REACH = 6;

    private static final int RESTARTS = 3;

    /** In radians. However a model rounds, a wider angle would move pf by several percent. */
    private static final double WIDEST_ANGLE = 0.1;

    /** The share of pf that rounding may account for without a warning. */
    private static final double ROUGH = 0.03;

    private final SearchFunction g;
    private final Context context;
    private final double tolerance;
    private final boolean byHand;
    private final double atOrigin;
    private final List<Warning> warnings = new ArrayList<>();
    private final List<Visit> history = new ArrayList<>();
    private @Nullable NotANumberException undefined;

    /** The distance of the nearest point seen on the other side of the surface from the origin. */
    private double nearestAcross = Double.POSITIVE_INFINITY;

    private boolean sawZero;
    private double steepest;

    private DesignPointIteration(SearchFunction g, Context context) {
        this.g = g;
        this.context = context;
        this.tolerance = context.number(TOLERANCE);
        this.byHand = isSet(TOLERANCE, context);
        this.atOrigin = g.value(new double[g.dimension()]);
    }

    /** Searches with a new stepper for each start. The solver must declare this class's two options. */
    public static Search search(SearchFunction g, Context context, Supplier<StepRule> steppers) {
        DesignPointIteration descent = new DesignPointIteration(g, context);
        return unlessACallFails(context, () -> descent.run(steppers))
                .withWarnings(descent.warnings)
                .withHistory(descent.history);
    }

    /** Where failed calls are to be counted, one that leaves a search without a gradient ends only the search. */
    public static Search unlessACallFails(Context context, Supplier<Search> search) {
        try {
            return search.get();
        } catch (NotANumberException e) {
            if (!context.analysis().boundedErrors()) {
                throw e;
            }
            return Search.failed(new Warning("not-converged", "no design point was found: " + e.getMessage()));
        }
    }

    /** Whether the user gave an option, which then holds whatever the model's precision. */
    public static boolean isSet(Option option, Context context) {
        return context.analysis().options().keySet().stream()
                .anyMatch(key -> key.equals(option.name()) || key.endsWith("." + option.name()));
    }

    private Search run(Supplier<StepRule> steppers) {
        Linearization at = descend(g.start(), steppers.get());
        if (history.size() == 1 && !isConverged(at) && history.size() < context.number(ITERATIONS)) {
            Optional<double[]> away = StationaryStart.from(at, this::trial, context.nextSeed());
            if (away.isPresent()) {
                warnings.add(StationaryStart.WARNING);
                at = descend(away.get(), steppers.get());
            }
        }
        for (int restart = 0; restart < RESTARTS && isConverged(at) && isFarSide(at); restart++) {
            at = descend(firstCrossing(at.u()), steppers.get());
        }
        return isConverged(at) && !isFarSide(at) && crosses(at) ? found(at) : failed(at);
    }

    /** The last point reached, converged or not. */
    private Linearization descend(double[] start, StepRule stepper) {
        int outOfReach = 0;
        Linearization at = visit(start);
        while (!at.isFlat() && !isWithin(at, 1) && history.size() < context.number(ITERATIONS)) {
            outOfReach += Vectors.norm(at.u()) > StandardNormal.REACH ? 1 : 0;
            Optional<double[]> next =
                    outOfReach > STEPS_OUT_OF_REACH ? Optional.empty() : stepper.next(at, this::trial);
            if (next.isEmpty()) {
                break;
            }
            at = visit(next.get());
        }
        return at;
    }

    private Linearization visit(double[] u) {
        Linearization at = Linearization.of(g, u);
        history.add(at.visit(atOrigin));
        note(u, at.value());
        steepest = Math.max(steepest, at.slope());
        return at;
    }

    private double trial(double[] u) {
        try {
            double value = g.value(u);
            note(u, value);
            return value;
        } catch (NotANumberException e) {
            undefined = e;
            return Double.NaN;
        }
    }

    private void note(double[] u, double value) {
        sawZero |= value == 0 && atOrigin > 0;
        if (isAcross(value)) {
            nearestAcross = Math.min(nearestAcross, Vectors.norm(u));
        }
    }

    private boolean isAcross(double value) {
        return atOrigin > 0 ? value < 0 : value > 0;
    }

    private boolean isWithin(Linearization at, int angles) {
        double rounded =
                byHand ? 0 : Math.min(angles * at.roundingAngle(), angles == 1 ? WIDEST_ANGLE / 2 : WIDEST_ANGLE);
        return !at.isFlat() && at.offSurface() <= distance(at) && at.offAxis() <= Math.max(angles * tolerance, rounded);
    }

    private double distance(Linearization at) {
        return byHand ? tolerance : Math.max(tolerance, 2 * at.roundingDistance());
    }

    /** A gradient by differences is slightly askew, so steps may stop helping at an angle that barely moves beta. */
    private boolean isConverged(Linearization at) {
        return isWithin(at, history.size() < context.number(ITERATIONS) ? 5 : 1);
    }

    /** Whether the tangent plane puts the origin on the wrong side, so that the surface is crossed nearer too. */
    private boolean isFarSide(Linearization at) {
        return at.beta() * Math.signum(atOrigin) < -distance(at);
    }

    private double[] firstCrossing(double[] far) {
        double inner = 0;
        double outer = 0.99;
        for (int halving = 0; halving < 8; halving++) {
            double middle = (inner + outer) / 2;
            if (isAcross(trial(Vectors.times(middle, far)))) {
                outer = middle;
            } else {
                inner = middle;
            }
        }
        return Vectors.times(outer, far);
    }

    /** A slope that has died away may mean that g only touches zero, as (u - 3)^2 does. One more call tells. */
    private boolean crosses(Linearization at) {
        if (at.slope() > 0.1 * steepest) {
            return true;
        }
        double step = 0.01 + 10 * distance(at);
        return isAcross(trial(Vectors.plus(at.u(), atOrigin > 0 ? step : -step, at.alpha())));
    }

    private Search found(Linearization at) {
        if (undefined != null) {
            warnings.add(new Warning(
                    "not-a-number", "the search stepped back from a point without a value: " + undefined.getMessage()));
        }
        if (nearestAcross < 0.99 * Math.abs(at.beta()) - distance(at)) {
            warnings.add(new Warning(
                    "not-nearest",
                    String.format(
                            Locale.ROOT,
                            "the surface is also crossed within %.3f of the origin, nearer than the design point found",
                            nearestAcross)));
        }
        lowPrecisionWarning(at.roundingDistance(), at.beta()).ifPresent(warnings::add);
        return Search.found(List.of(at.tangent()));
    }

    /** A warning if a surface that rounding may have moved by {@link Linearization#roundingDistance} leaves pf in doubt. */
    public static Optional<Warning> lowPrecisionWarning(double blur, double beta) {
        return blur * (1 + Math.abs(beta)) <= ROUGH
                ? Optional.empty()
                : Optional.of(new Warning(
                        "low-precision",
                        String.format(
                                Locale.ROOT,
                                "the model's rounding leaves beta uncertain by %.2g; give it more digits",
                                blur)));
    }

    private Search failed(Linearization at) {
        if (undefined != null) {
            throw undefined;
        }
        String end = String.format(
                Locale.ROOT,
                "after %d iteration%s the search ended %.3g from the origin, where g is %.3g",
                history.size(),
                history.size() == 1 ? "" : "s",
                Vectors.norm(at.u()),
                at.value());
        // Under rounding, a slope that cannot be seen says nothing of whether there is a failure region.
        if (Double.isFinite(nearestAcross)
                || sawZero
                || at.roundingAngle() > WIDEST_ANGLE
                || history.size() >= context.number(ITERATIONS)) {
            return Search.failed(new Warning(
                    "not-converged", "no design point was found: " + end + "; try another solver, or sampling"));
        }
        return Search.failed(
                atOrigin > 0
                        ? new Warning("no-failure-region", "no point that fails was found: " + end)
                        : new Warning("no-safe-region", "the median fails, and no safe point was found: " + end));
    }
}
