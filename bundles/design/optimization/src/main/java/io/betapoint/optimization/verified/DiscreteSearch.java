package io.betapoint.optimization.verified;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Solves an {@link ApproximateProblem} with discrete variables, by branch and bound (Dakin 1965) and then by steps to
 * neighbouring values. The steps make up for a relaxation that is not convex, or whose formulas change in jumps.
 */
final class DiscreteSearch {
    /**
     * A bound on time, for about a second with ten variables. The search is depth first, so it has a solution early.
     */
    private static final int MAX_NODES = 400;

    /** A node is left if it cannot gain this share of the objective. */
    private static final double MIN_GAIN = 1e-4;

    /** A relaxed coordinate within this share of its unit from a permitted value is that value. */
    private static final double PERMITTED = 1e-4;

    private final ApproximateProblem problem;
    private final DesignCoordinates coordinates;
    private final int[] discrete;
    private final Set<List<Double>> excluded;
    private final Set<List<Double>> tried = new HashSet<>();
    private @Nullable TrialDesign best;
    private int nodes;

    /** The search leaves out the {@linkplain #choice choices} that are excluded. */
    DiscreteSearch(ApproximateProblem problem, DesignCoordinates coordinates, Set<List<Double>> excluded) {
        this.problem = problem;
        this.coordinates = coordinates;
        this.excluded = excluded;
        discrete = coordinates.discrete();
    }

    /** The discrete coordinates of a point. */
    static List<Double> choice(DesignCoordinates coordinates, double[] point) {
        return Arrays.stream(coordinates.discrete())
                .mapToObj(j -> coordinates.permitted(j, point[j], 0))
                .toList();
    }

    /** The best point of a box, whose discrete bounds are permitted values. Empty if all its choices are excluded. */
    Optional<TrialDesign> solve(double[] start, double[] lower, double[] upper) {
        tryChoice(start, lower, upper);
        if (Arrays.stream(discrete).anyMatch(j -> lower[j] < upper[j])) {
            branch(start, lower, upper);
            TrialDesign before;
            do {
                before = best;
                tryNeighbours(before == null ? start : before.point(), lower, upper);
            } while (!Objects.equals(best, before));
        }
        return Optional.ofNullable(best);
    }

    private void branch(double[] start, double[] lower, double[] upper) {
        if (nodes++ >= MAX_NODES) {
            return;
        }
        TrialDesign relaxed = problem.solve(start, lower, upper);
        if (!improves(relaxed)) {
            return;
        }
        double[] y = relaxed.point();
        IntToDoubleFunction offset = j -> Math.abs(y[j] - coordinates.permitted(j, y[j], 0)) / coordinates.unit(j);
        OptionalInt open = Arrays.stream(discrete)
                .filter(j -> lower[j] < upper[j])
                .boxed()
                .max(Comparator.comparingDouble(offset::applyAsDouble))
                .map(OptionalInt::of)
                .orElse(OptionalInt.empty());
        boolean whole = open.stream().allMatch(j -> offset.applyAsDouble(j) < PERMITTED);
        if (whole) {
            tryChoice(y, lower, upper);
        }
        if (open.isEmpty() || (whole && !excluded.contains(choice(coordinates, y)))) {
            return;
        }
        int j = open.getAsInt();
        double nearest = coordinates.permitted(j, y[j], 0);
        boolean upward = nearest == upper[j] || (nearest > y[j] && nearest > lower[j]);
        double[] below = upper.clone();
        double[] above = lower.clone();
        below[j] = upward ? coordinates.permitted(j, nearest, -1) : nearest;
        above[j] = upward ? nearest : coordinates.permitted(j, nearest, 1);
        branch(y, upward ? above : lower, upward ? upper : below);
        branch(y, upward ? lower : above, upward ? below : upper);
    }

    private void tryNeighbours(double[] point, double[] lower, double[] upper) {
        for (int j : discrete) {
            for (int side : new int[] {-1, 1}) {
                double[] beside = point.clone();
                beside[j] = Math.max(lower[j], Math.min(upper[j], coordinates.permitted(j, point[j], side)));
                tryChoice(beside, lower, upper);
            }
        }
    }

    /** Holds the discrete variables at their nearest permitted values, and solves for the others. */
    private void tryChoice(double[] point, double[] lower, double[] upper) {
        List<Double> choice = choice(coordinates, point);
        if (excluded.contains(choice) || !tried.add(choice)) {
            return;
        }
        double[] from = lower.clone();
        double[] to = upper.clone();
        for (int k = 0; k < discrete.length; k++) {
            from[discrete[k]] = choice.get(k);
            to[discrete[k]] = choice.get(k);
        }
        TrialDesign candidate = problem.solve(point, from, to);
        if (improves(candidate)) {
            best = candidate;
        }
    }

    private boolean improves(TrialDesign candidate) {
        return best == null || candidate.improves(best, MIN_GAIN * problem.scale(best));
    }
}
