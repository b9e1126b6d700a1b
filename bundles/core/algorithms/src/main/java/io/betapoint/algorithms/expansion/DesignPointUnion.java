package io.betapoint.algorithms.expansion;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.system.HalfSpace;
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
import java.util.ArrayList;
import java.util.List;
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

    private final DesignPointMethod method;
    private final Context context;
    private final Estimate.Builder estimate;
    private final List<Expansion> expansions = new ArrayList<>();
    private final List<List<HalfSpace>> jointPoints = new ArrayList<>();
    private final double nearest;

    DesignPointUnion(DesignPointMethod method, Search search, Context context, Estimate.Builder estimate) {
        this.method = method;
        this.context = context;
        this.estimate = estimate;
        this.nearest = Math.abs(search.designPoints().get(0).beta());
    }

    /** Combines the design points of one limit state. If its median fails, the union is that of the safe regions. */
    void ofPoints(LimitState g, Search search) {
        add(g, search, WeightedPoint.WHOLE);
        estimate.note(search.designPoints().size() + " design points are combined");
        conclude(search.designPoints().get(0).beta() < 0 ? Side.SAFETY : Side.FAILURE);
    }

    void ofSystem(Modes modes, SystemSearch found) {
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
        conclude(Side.FAILURE).ifPresent(integral -> {
            for (int k = 0; k < modes.names().size() && integral.probability() > 0; k++) {
                int mode = k;
                OptionalDouble beta = expansions.stream()
                        .filter(expansion -> expansion.mode() == mode)
                        .mapToDouble(expansion -> expansion.estimate().beta())
                        .findFirst();
                estimate.mode(modes.names().get(mode), integral.share(mode), beta);
            }
        });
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
            if (StandardNormal.cdf(-Math.abs(point.beta())) >= MIN_PROBABILITY_RATIO * StandardNormal.cdf(-nearest)
                    || point.beta() < 0) {
                method.expand(g, point, context, own);
            }
            expansions.add(new Expansion(point, mode, own.build()));
        }
    }

    private Optional<Multinormal> conclude(Side side) {
        List<Estimate> all = expansions.stream().map(Expansion::estimate).toList();
        all.stream().flatMap(expansion -> expansion.notes().stream()).distinct().forEach(estimate::note);
        List<Warning> warnings = all.stream()
                .flatMap(expansion -> expansion.warnings().stream())
                .distinct()
                .toList();
        if (all.stream().anyMatch(expansion -> expansion.status() == Status.INCONCLUSIVE)) {
            warnings.forEach(estimate::inconclusive);
            return Optional.empty();
        }
        warnings.forEach(estimate::warning);
        Multinormal integral = integral(side, expansion -> expansion.estimate().beta());
        FailureProbability figure = side.figure(integral.probability());
        estimate.probability(figure.pf(), figure.beta());
        all.stream()
                .flatMap(expansion -> expansion.alternatives().keySet().stream())
                .distinct()
                .forEach(name -> estimate.alternative(
                        name,
                        side.pf(integral(
                                        side,
                                        expansion -> FailureProbability.ofPf(expansion
                                                        .estimate()
                                                        .alternatives()
                                                        .getOrDefault(
                                                                name,
                                                                expansion
                                                                        .estimate()
                                                                        .pf()))
                                                .beta())
                                .probability())));
        if (context.analysis().sensitivities()) {
            estimate.support(new Support(List.of(), integral.surface()));
        }
        return Optional.of(integral);
    }

    /**
     * Replaces each expansion by the half-space with the same direction and probability, and integrates their union.
     */
    private Multinormal integral(Side side, ToDoubleFunction<Expansion> beta) {
        Stream<List<HalfSpace>> single = expansions.stream()
                .map(expansion -> new HalfSpace(
                        expansion.point(),
                        Math.max(-StandardNormal.REACH, Math.min(StandardNormal.REACH, beta.applyAsDouble(expansion))),
                        expansion.mode()))
                .map(plane -> List.of(side == Side.FAILURE ? plane : plane.opposite()));
        return new Multinormal(Stream.concat(single, jointPoints.stream()).toList());
    }

    private record Expansion(Tangent point, int mode, Estimate estimate) {}
}
