package io.betapoint.coordinator.branch;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.SplitFormula;
import io.betapoint.coordinator.evaluation.SharedRounds;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Sorts the cut sets of a split limit state by what they mean for an estimate on the unsplit one: it already holds
 * them, they are too unlikely to matter, or it misses them.
 */
final class BranchCoverage {
    /** Cut sets that together hold less than this share of pf may be left out. It is well below FORM's own error. */
    private static final double NEGLIGIBLE_SHARE = 0.01;

    /** The standard normal quantile of that share. A condition that holds by this margin does not bound its branch. */
    private static final double IDLE_MARGIN = -StandardNormal.quantile(NEGLIGIBLE_SHARE);

    /** In standard deviations. A design point this near a mode's surface lies on it; searches end far nearer. */
    private static final double ON_SURFACE = 0.1;

    /** The radius without an estimate to go by. It stands for a pf of 1e-19, below any target. */
    private static final double BLIND_RADIUS = 9;

    /**
     * Slight curvatures in n variables move a second-order beta in proportion to the root of n, so a formula's modes
     * are kept that much further out. The factor and its cap are judgements: at 100 variables, they allow 1.5.
     */
    private static final double CURVATURE_ALLOWANCE = 0.15;

    private static final double MAX_CURVATURE_ALLOWANCE = 2;

    private final LimitState g;
    private final Modes modes;
    private final SplitFormula formula;
    private final boolean exact;
    private final boolean hasGradients;
    private final List<List<Integer>> relevant = new ArrayList<>();
    private final List<List<Integer>> missed = new ArrayList<>();
    private boolean complete = true;

    /**
     * Screens the cut sets.
     *
     * @param points the design points of the estimate, or none if it has no figure
     * @param calls what the estimate has cost. A gradient by differences is not taken if it would cost more, as it may
     *     after a reduction.
     */
    BranchCoverage(
            LimitState g,
            SplitFormula formula,
            double estimatedBeta,
            List<Tangent> points,
            boolean reduced,
            long calls,
            SharedRounds rounds) {
        this.g = g;
        this.modes = g.ability(Modes.class).orElseThrow();
        this.formula = formula;
        this.exact = g.ability(Differentiable.class).isPresent();
        this.hasGradients = exact || g.dimension() <= calls;
        boolean inexpensive = g.ability(Inexpensive.class).isPresent();
        CutSetScreening screening = new CutSetScreening(modes, g.dimension(), inexpensive, rounds);
        double allowance =
                inexpensive ? Math.min(MAX_CURVATURE_ALLOWANCE, CURVATURE_ALLOWANCE * Math.sqrt(g.dimension())) : 0;
        List<List<Integer>> sets = modes.cutSets();
        double beta = points.isEmpty() ? BLIND_RADIUS : Math.abs(estimatedBeta);
        double[] distances = new double[sets.size()];
        boolean[] held = new boolean[sets.size()];
        // Without an estimate each cut set narrows the search for the next, unless they all go at once.
        int together = rounds.areShared() ? sets.size() : 1;
        for (int first = 0; first < sets.size(); first += together) {
            double reach = radius(beta, sets.size()) + allowance;
            List<Screened> screened = rounds.inLockstep(sets.subList(first, first + together).stream()
                    .<Supplier<Screened>>map(set -> () -> screen(set, points, reduced, screening, reach))
                    .toList());
            for (int k = first; k < first + together; k++) {
                held[k] = screened.get(k - first).held();
                distances[k] = screened.get(k - first).distance();
                beta = points.isEmpty() && distances[k] < beta ? distances[k] : beta;
            }
        }
        double radius = radius(beta, sets.size());
        for (int k = 0; k < distances.length; k++) {
            if (!(distances[k] > radius + (sets.get(k).size() == 1 ? allowance : 0))) {
                relevant.add(sets.get(k));
                complete &= held[k];
            }
            if (!held[k] && !(distances[k] > radius)) {
                missed.add(sets.get(k));
            }
        }
    }

    private Screened screen(
            List<Integer> set, List<Tangent> points, boolean reduced, CutSetScreening screening, double reach) {
        try {
            boolean held = points.stream().anyMatch(point -> holds(point, set, reduced));
            return new Screened(held, held || !hasGradients ? Double.NaN : screening.distance(set, reach));
        } catch (StoppedException | ModelFailedException unexamined) {
            return new Screened(false, Double.NaN);
        }
    }

    /** Screens the cut sets against the nearest of them. */
    static BranchCoverage withoutEstimate(LimitState g, SplitFormula formula, SharedRounds rounds) {
        return new BranchCoverage(g, formula, BLIND_RADIUS, List.of(), false, Long.MAX_VALUE, rounds);
    }

    /** The distance beyond which this many half-spaces are negligible beside a reliability index. */
    static double radius(double beta, int count) {
        return Math.min(
                StandardNormal.MAX_ABS_U,
                -StandardNormal.quantile(NEGLIGIBLE_SHARE / count * StandardNormal.cdf(-Math.abs(beta))));
    }

    /** The cut sets that may matter, those that the estimate holds included. */
    List<List<Integer>> relevant() {
        return Collections.unmodifiableList(relevant);
    }

    /** Whether the estimate holds every relevant cut set. */
    boolean isComplete() {
        return complete;
    }

    /** The cut sets that are near enough to change the estimate, and that it does not hold. */
    List<List<Integer>> missed() {
        return Collections.unmodifiableList(missed);
    }

    /**
     * Whether a design point lies on a cut set, with no second mode of the same formula near enough to form a corner.
     */
    private boolean holds(Tangent point, List<Integer> set, boolean reduced) {
        double[] u = point.u();
        // The design point of a reduced limit state lies only near the real surface.
        double tolerance = ON_SURFACE + (reduced ? Math.abs(g.value(u)) / Vectors.norm(point.gradient()) : 0);
        List<Margin> margins = new ArrayList<>();
        for (int mode : set) {
            Margin margin = margin(mode, point);
            if (margin.distance() > tolerance) {
                return false;
            }
            margins.add(margin);
        }
        return margins.stream().anyMatch(margin -> margin.distance() >= -tolerance)
                && margins.stream().collect(Collectors.groupingBy(Margin::output)).values().stream()
                        .noneMatch(own -> formCorner(own, point.beta()));
    }

    private Margin margin(int index, Tangent point) {
        LimitState mode = modes.mode(index);
        // Differences at the origin have been paid for by the search, and serve every mode.
        Linearization plane = hasGradients
                ? CutSetScreening.linearize(mode, exact ? point.u() : new double[g.dimension()])
                : new Linearization(point.u(), mode.value(point.u()), point.gradient());
        double[] gradient = plane.isFlat() ? point.gradient() : plane.gradient();
        return new Margin(
                formula.modes().get(index).output(),
                mode.value(point.u()) / Vectors.norm(gradient),
                Vectors.unit(gradient));
    }

    private static boolean formCorner(List<Margin> margins, double beta) {
        Margin nearest = Collections.max(margins, Comparator.comparingDouble(Margin::distance));
        return margins.stream().filter(other -> !other.equals(nearest)).anyMatch(other -> {
            // Failures spread by one standard deviation along the surface, and by about 2 / beta beyond it.
            double cosine = Vectors.dot(nearest.normal(), other.normal());
            double beyond = Math.min(0, cosine) * Math.min(1, 2 / Math.abs(beta));
            return -other.distance() < IDLE_MARGIN * Math.sqrt(Math.max(0, 1 - cosine * cosine) + beyond * beyond);
        });
    }

    /** How far a point is on the safe side of a mode, in standard deviations. */
    @SuppressWarnings("ArrayRecordComponent") // Each margin has an array of its own, so equality is identity.
    private record Margin(int output, double distance, double[] normal) {}

    /** Whether the estimate holds a cut set, and otherwise its distance, which is NaN if it is unknown. */
    private record Screened(boolean held, double distance) {}
}
