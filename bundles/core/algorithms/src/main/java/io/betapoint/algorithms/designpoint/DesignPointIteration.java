package io.betapoint.algorithms.designpoint;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.Option;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Visit;
import io.betapoint.numerics.Bisection;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Repeats a {@link StepRule} to solve min |u| subject to g(u) = 0 (Hasofer and Lind 1974), and reports how the search
 * ended. It has converged where g is zero and u is parallel to the gradient. The point counts as a design point only if
 * g changes sign there, from the origin's sign to the other.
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

    /**
     * The steps allowed beyond the distance at which pf underflows. A nearly linear g converges there in a few, and a
     * search that takes more is diverging.
     */
    private static final int MAX_STEPS_OUT_OF_REACH = 6;

    /** Each restart from the far side of a failure region moves to a nearer crossing, so a few are enough. */
    private static final int MAX_RESTARTS = 3;

    /** The widest angle, in radians, that rounding may excuse. It moves beta by 0.5%, or pf by 5% at a beta of 3. */
    private static final double MAX_ANGLE = 0.1;

    /** The relative error of pf that rounding may cause without a warning: about the default target cov of sampling. */
    private static final double MAX_ROUNDING_ERROR = 0.03;

    /** A search that stalls is accepted at this multiple of the angle tolerance, since beta errs only by its square. */
    private static final int STALLED_ANGLE_FACTOR = 5;

    /** A crossing counts as another one than the point found if it is within this fraction of that point's distance. */
    private static final double NEARER_FRACTION = 0.99;

    /** These halvings place a restart within 0.4% of the distance, and the search that follows does the rest. */
    private static final int CROSSING_BISECTIONS = 8;

    /** Where g only touches zero its slope vanishes, so a slope below this part of the steepest one is tested. */
    private static final double MIN_SLOPE_RATIO = 0.1;

    /** The test of a crossing steps this many standard deviations past the surface, too few to skip a real region. */
    private static final double MIN_CROSSING_STEP = 0.01;

    /** It also steps this many tolerances, to be well clear of the error in the point's own position. */
    private static final int CROSSING_STEP_TOLERANCES = 10;

    private final SearchFunction g;
    private final Context context;
    private final double tolerance;
    private final boolean toleranceIsUsers;
    private final SearchTolerance enough;
    private final double atOrigin;
    private final List<Warning> warnings = new ArrayList<>();
    private final List<Visit> history = new ArrayList<>();
    private final TrialRecord trials;
    private double maxSlope;

    private DesignPointIteration(SearchFunction g, Context context) {
        this.g = g;
        this.context = context;
        this.toleranceIsUsers = isSet(TOLERANCE, context);
        this.tolerance = context.number(TOLERANCE);
        this.enough = toleranceIsUsers ? SearchTolerance.NONE : g.tolerance();
        double[] origin = new double[g.dimension()];
        context.prefetch(List.of(() -> g.value(origin), () -> g.gradient(g.start())));
        this.atOrigin = g.value(origin);
        this.trials = new TrialRecord(g, context, atOrigin);
    }

    /**
     * Searches with a new step rule for each start. The solver must declare {@link #TOLERANCE} and {@link #ITERATIONS}.
     */
    public static Search search(SearchFunction g, Context context, Supplier<StepRule> stepRules) {
        DesignPointIteration iteration = new DesignPointIteration(g, context);
        return unlessACallFails(context, () -> iteration.run(stepRules))
                .withWarnings(iteration.warnings)
                .withHistory(iteration.history);
    }

    /**
     * Runs a search. Under {@code --on-error bound} or {@code fail}, a failed model call makes the search fail instead
     * of ending the analysis.
     */
    public static Search unlessACallFails(Context context, Supplier<Search> search) {
        try {
            return search.get();
        } catch (NotANumberException e) {
            if (!context.analysis().boundedErrors() && !context.analysis().errorsAreFailures()) {
                throw e;
            }
            return Search.failed(
                    new Warning("not-converged", "no design point was found: " + e.getMessage() + "; use auto"));
        }
    }

    /** Whether the user gave an option. A tolerance that the user gave is not widened for the model's rounding. */
    public static boolean isSet(Option option, Context context) {
        return context.analysis().options().keySet().stream()
                .anyMatch(key -> key.equals(option.name()) || key.endsWith("." + option.name()));
    }

    private Search run(Supplier<StepRule> stepRules) {
        Linearization at = descend(g.start(), stepRules.get());
        if (history.size() == 1 && !isConverged(at) && history.size() < context.number(ITERATIONS)) {
            Optional<double[]> away = StationaryStart.from(at, trials, context.nextSeed());
            if (away.isPresent()) {
                warnings.add(StationaryStart.WARNING);
                at = descend(away.get(), stepRules.get());
            }
        }
        for (int restart = 0; restart < MAX_RESTARTS && isConverged(at) && isFarSide(at); restart++) {
            at = descend(firstCrossing(at.u()), stepRules.get());
        }
        return isConverged(at) && !isFarSide(at) && crosses(at) ? found(at) : failed(at);
    }

    /** Iterates from a start, and returns the last point reached, whether or not it has converged. */
    private Linearization descend(double[] start, StepRule stepRule) {
        int outOfReach = 0;
        Linearization at = visit(start);
        while (!at.isFlat() && !isWithin(at, 1) && history.size() < context.number(ITERATIONS)) {
            outOfReach += Vectors.norm(at.u()) > StandardNormal.MAX_ABS_U ? 1 : 0;
            Optional<double[]> next = outOfReach > MAX_STEPS_OUT_OF_REACH || trials.blocks(at)
                    ? Optional.empty()
                    : stepRule.next(at, trials);
            if (next.isEmpty()) {
                break;
            }
            at = visit(next.get());
        }
        return at;
    }

    private Linearization visit(double[] u) {
        context.prefetch(List.of(() -> g.gradient(u)));
        Linearization at = Linearization.of(g, u);
        history.add(at.visit(atOrigin));
        trials.record(u, at.value());
        maxSlope = Math.max(maxSlope, at.slope());
        context.progress("searching for the design point", history.size(), history.size() + 1L);
        return at;
    }

    private boolean isWithin(Linearization at, int angleFactor) {
        double rounded = toleranceIsUsers
                ? 0
                : Math.min(angleFactor * at.roundingAngle(), angleFactor == 1 ? MAX_ANGLE / 2 : MAX_ANGLE);
        return !at.isFlat()
                && at.offSurface() <= distanceTolerance(at)
                && at.offAxis() <= Math.max(Math.max(angleFactor * tolerance, enough.angle()), rounded);
    }

    private double distanceTolerance(Linearization at) {
        return toleranceIsUsers
                ? tolerance
                : Math.max(Math.max(tolerance, enough.distance()), 2 * at.roundingDistance());
    }

    /**
     * Accepts a wider angle if the search stalled before its last iteration. A finite-difference gradient is slightly
     * off, so steps may stop helping at an angle too small to affect beta.
     */
    private boolean isConverged(Linearization at) {
        return isWithin(at, history.size() < context.number(ITERATIONS) ? STALLED_ANGLE_FACTOR : 1);
    }

    /**
     * Whether the point lies where g returns to the origin's sign, which means that the surface has a nearer crossing.
     */
    private boolean isFarSide(Linearization at) {
        return at.beta() * Math.signum(atOrigin) < -distanceTolerance(at);
    }

    private double[] firstCrossing(double[] far) {
        double inner = 0;
        double outer = NEARER_FRACTION;
        for (int halving = 0; halving < CROSSING_BISECTIONS; halving++) {
            double middle = (inner + outer) / 2;
            trials.expect(Bisection.midpoints(
                            inner,
                            outer,
                            CROSSING_BISECTIONS - halving,
                            context.analysis().batch())
                    .mapToObj(share -> Vectors.times(share, far))
                    .toList());
            if (trials.isAcross(trials.value(Vectors.times(middle, far)))) {
                outer = middle;
            } else {
                inner = middle;
            }
        }
        return Vectors.times(outer, far);
    }

    /**
     * Whether g changes sign at the point. If the slope has nearly vanished, g may only touch zero, as (u - 3)^2 does,
     * and one more model call decides.
     */
    private boolean crosses(Linearization at) {
        if (at.slope() > MIN_SLOPE_RATIO * maxSlope) {
            return true;
        }
        double step = MIN_CROSSING_STEP + CROSSING_STEP_TOLERANCES * distanceTolerance(at);
        return trials.isAcross(trials.value(Vectors.plus(at.u(), atOrigin > 0 ? step : -step, at.alpha())));
    }

    private Search found(Linearization at) {
        trials.failedCallWarning(at).ifPresent(warnings::add);
        double nearestCrossing = trials.nearestCrossing();
        if (nearestCrossing < NEARER_FRACTION * Math.abs(at.beta()) - distanceTolerance(at)) {
            warnings.add(new Warning(
                    "not-nearest",
                    String.format(
                            Locale.ROOT,
                            "the surface is also crossed within %.3f of the origin, nearer than the design point found",
                            nearestCrossing)));
        }
        lowPrecisionWarning(at.roundingDistance(), at.beta()).ifPresent(warnings::add);
        return Search.found(List.of(at.tangent()));
    }

    /** Warns if the model's rounding, given as a {@link Linearization#roundingDistance}, leaves pf in doubt. */
    public static Optional<Warning> lowPrecisionWarning(double roundingDistance, double beta) {
        return roundingDistance * (1 + Math.abs(beta)) <= MAX_ROUNDING_ERROR
                ? Optional.empty()
                : Optional.of(new Warning(
                        "low-precision",
                        String.format(
                                Locale.ROOT,
                                "the model's rounding leaves beta uncertain by %.2g; give it more digits",
                                roundingDistance)));
    }

    private Search failed(Linearization at) {
        if (trials.lastUndefined().isPresent()) {
            throw trials.lastUndefined().get();
        }
        String end = String.format(
                Locale.ROOT,
                "after %d iteration%s the search ended %.3g from the origin, where g is %.3g",
                history.size(),
                history.size() == 1 ? "" : "s",
                Vectors.norm(at.u()),
                at.value());
        if (trials.blocks(at)) {
            return Search.failed(new Warning(
                    "not-converged", "no design point was found: " + end + ", and calls fail just beyond; use auto"));
        }
        // Rounding can hide the slope, so the lack of one is then no evidence that there is no failure region.
        if (trials.sawSurface() || at.roundingAngle() > MAX_ANGLE || history.size() >= context.number(ITERATIONS)) {
            return Search.failed(new Warning(
                    "not-converged", "no design point was found: " + end + "; try another solver, or sampling"));
        }
        return Search.failed(
                atOrigin > 0
                        ? new Warning("no-failure-region", "no point that fails was found: " + end)
                        : new Warning("no-safe-region", "the median fails, and no safe point was found: " + end));
    }
}
