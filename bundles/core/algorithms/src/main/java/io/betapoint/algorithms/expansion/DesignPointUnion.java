package io.betapoint.algorithms.expansion;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.system.HalfSpace;
import io.betapoint.algorithms.system.JointDesignPoint;
import io.betapoint.algorithms.system.Multinormal;
import io.betapoint.algorithms.system.SystemSearch;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Support;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Combines expansions at several design points, and on the modes of a system, through the multinormal integral. */
final class DesignPointUnion {
    /**
     * A design point below this share of the nearest one's probability stays at first order. That saves its Hessian,
     * and even a tenfold error there moves pf by only 0.1%.
     */
    private static final double MIN_PROBABILITY_RATIO = 1e-4;

    /** An integral with a larger relative error than this gives no figure to rely on. It moves a beta of 3 by 1%. */
    private static final double MAX_INTEGRATION_ERROR = 0.1;

    /** Another formula's betas this close to the method's own give the same pf, and save an integration. */
    private static final double SAME_BETA = 1e-5;

    private final DesignPointMethod method;
    private final Context context;
    private final Estimate.Builder estimate;
    private final List<Expansion> expansions = new ArrayList<>();
    private final List<List<HalfSpace>> jointPoints = new ArrayList<>();
    private final double nearest;

    /** What the expansions will ask of the model. Each one fills its last round with the calls of those that follow. */
    private final List<Runnable> requests = new ArrayList<>();

    /** The planes that replace those of the modes that meet at the nearest safe point. */
    private final Map<Integer, HalfSpace> atSafeCorner = new HashMap<>();

    DesignPointUnion(DesignPointMethod method, Search search, Context context, Estimate.Builder estimate) {
        this.method = method;
        this.context = context;
        this.estimate = estimate;
        this.nearest = Math.abs(search.designPoints().get(0).beta());
    }

    /** Combines the design points of one limit state. If its median fails, the union is that of the safe regions. */
    void ofPoints(LimitState g, Search search) {
        expect(g, search);
        add(g, search, WeightedPoint.WHOLE);
        estimate.note(search.designPoints().size() + " design points are combined");
        Side side = search.designPoints().get(0).beta() < 0 ? Side.SAFETY : Side.FAILURE;
        if (collectExpansions()) {
            conclude(side, integral(side, Expansion::beta));
        }
    }

    void ofSystem(Modes modes, SystemSearch found) {
        found.singleModes().forEach((mode, search) -> expect(modes.mode(mode), search));
        found.singleModes().forEach((mode, search) -> {
            if (search.designPoints().size() > 1 && search.designPoints().get(0).beta() < 0) {
                estimate.inconclusive(new Warning(
                        "several-design-points",
                        modes.names().get(mode) + " fails at the median and has several design points; use sampling"));
            }
            add(modes.mode(mode), search, mode);
        });
        found.jointPoints().forEach(corner -> jointPoints.add(corner.planes()));
        if (!jointPoints.isEmpty()) {
            estimate.note("modes that must fail together are taken at first order, at their joint design point");
        }
        if (!collectExpansions()) {
            return;
        }
        Multinormal first = integral(Side.FAILURE, Expansion::beta);
        if (found.merged().designPoints().stream().anyMatch(point -> point.beta() < 0)) {
            first.nearestCorner().ifPresent(corner -> linearizeAt(corner, modes));
        }
        Multinormal integral = atSafeCorner.isEmpty() ? first : integral(Side.FAILURE, Expansion::beta);
        conclude(Side.FAILURE, integral);
        for (int k = 0; k < modes.names().size() && integral.figure().pf() > 0; k++) {
            int mode = k;
            OptionalDouble beta = expansions.stream()
                    .filter(expansion -> expansion.mode() == mode)
                    .mapToDouble(Expansion::beta)
                    .findFirst();
            estimate.mode(modes.names().get(mode), integral.share(mode), beta);
        }
    }

    /** Where the median fails and several modes must recover together, the safe region lies about their joint point. */
    private void linearizeAt(Multinormal.Corner corner, Modes modes) {
        Optional<JointDesignPoint> joint = JointDesignPoint.ofSafety(modes, corner.modes(), corner.u(), context);
        if (joint.isEmpty()) {
            estimate.inconclusive(new Warning(
                    "not-converged",
                    "the median fails, and no point was found at which all modes are safe; try sampling"));
            return;
        }
        joint.get().planes().forEach(plane -> atSafeCorner.put(plane.mode(), plane));
        estimate.designPoints(List.of(joint.get().point()))
                .note("the median fails, and modes that must be safe together are taken at first order,"
                        + " at their joint design point");
    }

    private void expect(LimitState g, Search search) {
        search.designPoints().stream()
                .filter(this::isLikely)
                .forEach(point -> requests.addAll(method.requests(g, point)));
    }

    private boolean isLikely(Tangent point) {
        return StandardNormal.cdf(-Math.abs(point.beta())) >= MIN_PROBABILITY_RATIO * StandardNormal.cdf(-nearest)
                || point.beta() < 0;
    }

    private void add(LimitState g, Search search, int mode) {
        List<Tangent> expanded = new ArrayList<>();
        for (Tangent point : search.designPoints()) {
            if (expanded.stream().anyMatch(earlier -> method.covers(g, earlier, point))) {
                continue;
            }
            expanded.add(point);
            Estimate.Builder own =
                    Estimate.builder(Status.APPROXIMATE).probability(StandardNormal.cdf(-point.beta()), point.beta());
            if (isLikely(point)) {
                context.prefetch(Stream.concat(method.requests(g, point).stream(), requests.stream())
                        .toList());
                method.expand(g, point, context, own);
            }
            expansions.add(new Expansion(point, mode, own.build()));
        }
    }

    /** Passes on the expansions' notes and warnings, and returns whether all of them have a figure. */
    private boolean collectExpansions() {
        List<Estimate> all = expansions.stream().map(Expansion::estimate).toList();
        all.stream().flatMap(expansion -> expansion.notes().stream()).distinct().forEach(estimate::note);
        boolean complete = all.stream().noneMatch(expansion -> expansion.status() == Status.INCONCLUSIVE);
        all.stream()
                .flatMap(expansion -> expansion.warnings().stream())
                .distinct()
                .forEach(complete ? estimate::warning : estimate::inconclusive);
        return complete;
    }

    private void conclude(Side side, Multinormal integral) {
        FailureProbability figure = figure(side, integral);
        estimate.probability(figure.pf(), figure.beta());
        if (figure.beta() == Double.NEGATIVE_INFINITY) {
            estimate.inconclusive(
                    new Warning("no-safe-region", "the median fails, and the tangent planes leave no safe point"));
        } else if (integral.relativeError() > MAX_INTEGRATION_ERROR) {
            estimate.inconclusive(new Warning(
                    "not-converged", "the integral over the tangent planes did not converge; try sampling"));
        }
        expansions.stream()
                .flatMap(expansion -> expansion.estimate().alternatives().keySet().stream())
                .distinct()
                .forEach(name -> {
                    boolean same = expansions.stream()
                            .allMatch(expansion -> Math.abs(expansion.beta(name) - expansion.beta()) < SAME_BETA);
                    Multinormal other = same ? integral : integral(side, expansion -> expansion.beta(name));
                    estimate.alternative(name, figure(side, other).pf());
                });
        if (context.analysis().sensitivities()) {
            estimate.support(new Support(List.of(), integral.surface()));
        }
    }

    private static FailureProbability figure(Side side, Multinormal integral) {
        return FailureProbability.ofBeta(side.sign() * integral.figure().beta());
    }

    /**
     * Replaces each expansion by the half-space with the same direction and probability, and integrates their union.
     */
    private Multinormal integral(Side side, ToDoubleFunction<Expansion> beta) {
        Stream<List<HalfSpace>> single = expansions.stream()
                .map(expansion -> {
                    // A pf of exactly 0 or 1 has lost its beta, and the tangent plane's is then the best known.
                    double own = beta.applyAsDouble(expansion);
                    return new HalfSpace(
                            expansion.point(),
                            Double.isFinite(own) ? own : expansion.point().beta(),
                            expansion.mode());
                })
                .map(plane -> List.of(side == Side.FAILURE ? plane : plane.opposite()));
        return new Multinormal(Stream.concat(single, jointPoints.stream())
                .map(set -> set.stream().map(this::movedToSafeCorner).toList())
                .toList());
    }

    /** A mode's plane that faces away from the corner belongs to another of its failure regions, and stays. */
    private HalfSpace movedToSafeCorner(HalfSpace plane) {
        HalfSpace moved = atSafeCorner.get(plane.mode());
        return moved != null
                        && Vectors.dot(
                                        moved.tangent().gradient(),
                                        plane.tangent().gradient())
                                > 0
                ? moved
                : plane;
    }

    private record Expansion(Tangent point, int mode, Estimate estimate) {
        double beta() {
            return estimate.beta();
        }

        /** The index by another formula, or the method's own where that formula gave none. */
        double beta(String alternative) {
            Double pf = estimate.alternatives().get(alternative);
            return pf == null ? beta() : FailureProbability.ofPf(pf).beta();
        }
    }
}
