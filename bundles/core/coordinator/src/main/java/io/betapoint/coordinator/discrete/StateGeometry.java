package io.betapoint.coordinator.discrete;

import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.Support;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.coordinator.sensitivity.Sensitivities;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Gives the estimate over all states its design points, and the points from which sensitivities are taken.
 *
 * <p>A design point of a state stands for the equivalent plane in the whole space: its beta is that of the state's part
 * of pf, and its normal points to the mean of u over failure. For a plane these are the usual ones, so the importance
 * of a discrete variable compares with that of the others.
 */
final class StateGeometry {
    /** More design points than these would tell a reader nothing. */
    private static final int MAX_DESIGN_POINTS = 20;

    /** A state that always fails still needs a slope, since a design point has one. */
    private static final double MIN_DEPTH = 1e-6;

    private final StateSpace space;
    private final StateCensus census;
    private final StateRuns runs;
    private final StateTotal total;

    StateGeometry(StateSpace space, StateCensus census, StateRuns runs, StateTotal total) {
        this.space = space;
        this.census = census;
        this.runs = runs;
        this.total = total;
    }

    Estimate.Builder addTo(Estimate.Builder whole, boolean sensitivities, Predicate<Estimate> keepsModes) {
        if (!(total.pf() > 0)) {
            return whole;
        }
        whole.designPoints(designPoints());
        return sensitivities ? whole.support(support(keepsModes)) : whole;
    }

    /** The mean distance from the origin of the failures beyond a plane that has this probability. */
    private static double depth(double pf) {
        return pf > 0 && pf < 1 ? StandardNormal.density(StandardNormal.quantile(pf)) / pf : 0;
    }

    private List<Tangent> designPoints() {
        double pf = total.pf();
        double[] means = new double[space.dimension()];
        double depth = MIN_DEPTH;
        for (ScreenedState state : census.states()) {
            double share = total.part(state) / pf;
            for (int k = 0; k < space.size() && share > 0; k++) {
                means[space.variable(k)] += share * state.state().meanScore(k);
            }
            depth += share * depth(runs.pf(state));
        }
        List<Tangent> points = new ArrayList<>();
        ScreenedState largest = Collections.max(census.states(), Comparator.comparingDouble(total::part));
        for (ScreenedState state : Stream.concat(Stream.of(largest), runs.estimates().keySet().stream())
                .distinct()
                .toList()) {
            List<Tangent> own = Optional.ofNullable(runs.estimates().get(state))
                    .map(Estimate::designPoints)
                    .orElse(List.of());
            double logProbability = state.state().logProbability();
            for (Tangent point : own) {
                double[] gradient = Vectors.plus(point.gradient(), -Vectors.norm(point.gradient()) / depth, means);
                points.add(
                        new Tangent(point.u(), gradient, beta(logProbability + StandardNormal.logCdf(-point.beta()))));
            }
            if (own.isEmpty() && runs.pf(state) > 0 && !runs.usedMethod(state) && Vectors.norm(means) > 0) {
                points.add(new Tangent(space.anchor(state.state()), Vectors.times(-1, means), beta(logProbability)));
            }
        }
        return points.stream()
                .sorted(Comparator.comparingDouble(Tangent::beta))
                .limit(MAX_DESIGN_POINTS)
                .toList();
    }

    private static double beta(double logPf) {
        return Math.max(-StandardNormal.MAX_ABS_U, -StandardNormal.quantileOfLog(Math.min(logPf, -Double.MIN_NORMAL)));
    }

    /**
     * The points of all runs, each weighted as its run is in pf. The surface always has a point, since its absence
     * would let the equivalent planes stand for a surface that a state which always fails does not have.
     */
    private Support support(Predicate<Estimate> keepsModes) {
        double sum = runs.estimates().keySet().stream()
                .mapToDouble(state -> total.coefficient(state) * runs.pf(state))
                .sum();
        List<WeightedPoint> region = new ArrayList<>();
        List<WeightedPoint> surface = new ArrayList<>();
        boolean allHaveRegions = true;
        for (Map.Entry<ScreenedState, Estimate> run : runs.estimates().entrySet()) {
            Estimate own = run.getValue();
            double factor = total.coefficient(run.getKey()) * total.pf() / sum;
            if (runs.usedMethod(run.getKey()) && Double.isFinite(own.beta())) {
                allHaveRegions &= !own.support().region().isEmpty();
                own.support()
                        .region()
                        .forEach(point -> region.add(new WeightedPoint(point.u(), factor * point.weight())));
                (own.support().surface().isEmpty()
                                ? Sensitivities.designPoints(own)
                                : own.support().surface())
                        .forEach(point -> surface.add(new WeightedPoint(
                                point.u(),
                                factor * point.weight(),
                                keepsModes.test(own) ? point.mode() : WeightedPoint.WHOLE)));
            }
        }
        if (surface.isEmpty() && runs.estimates().keySet().stream().noneMatch(runs::usedMethod)) {
            surface.add(new WeightedPoint(space.anchor(space.usual()), 0));
        }
        return new Support(
                allHaveRegions && region.size() >= Sensitivities.MIN_REGION_SAMPLES ? region : List.of(), surface);
    }

    /** A point in each state that has a part of pf, with that part as its weight. */
    List<WeightedPoint> parts() {
        return census.states().stream()
                .filter(state -> total.part(state) > 0)
                .map(state -> new WeightedPoint(space.anchor(state.state()), total.part(state)))
                .toList();
    }
}
