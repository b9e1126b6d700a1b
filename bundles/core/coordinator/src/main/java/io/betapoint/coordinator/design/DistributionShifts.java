package io.betapoint.coordinator.design;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.transform.Transformation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * How the physical point at a fixed u moves with each design variable, near one design.
 *
 * <p>Each variable would need a transformation of its own. Variables that move different entries of x share one instead
 * (Curtis, Powell and Reid, 1974). Which entries those are is taken over from an earlier design, and tested at this one
 * by moving all variables at once.
 */
final class DistributionShifts {
    /** Up to this many variables, grouping them and testing the groups saves no transformation. */
    private static final int MAX_UNGROUPED = 3;

    /** Relative steps of 1e-6 add up to about six digits, so a larger disagreement is a change of the pattern. */
    private static final double PATTERN_TOLERANCE = 1e-4;

    /** The rounding of x over the few operations of a distribution, in units of its last place. */
    private static final int ROUNDING_ULPS = 16;

    private final DesignSpace space;
    private final double[] design;
    private final Function<double[], Transformation> transformations;
    private final Transformation here;

    /** A point at which no variable is at its median, where a change of scatter would not show. */
    private final double[] generic;

    private final List<Transformation> maps = new ArrayList<>();
    private final int[] mapOf;
    private List<BitSet> pattern;

    /** Takes the {@link #pattern} of an earlier design, or an empty list. */
    DistributionShifts(
            DesignSpace space,
            double[] design,
            Transformation here,
            Function<double[], Transformation> transformations,
            List<BitSet> earlier) {
        this.space = space;
        this.design = design;
        this.here = here;
        this.transformations = transformations;
        generic = new RandomStream(0).normal(here.dimension());
        mapOf = new int[design.length];
        pattern = earlier;
        if (earlier.isEmpty() || design.length <= MAX_UNGROUPED || !groupsHold()) {
            moveEachAlone();
        }
    }

    /** The entries of x that each variable moves. */
    List<BitSet> pattern() {
        return pattern;
    }

    boolean moves(int variable) {
        return !pattern.get(variable).isEmpty();
    }

    private void moveEachAlone() {
        maps.clear();
        pattern = new ArrayList<>();
        double[] x = here.toPhysical(generic);
        for (int j = 0; j < design.length; j++) {
            Transformation map = space.choices(j).isPresent() ? here : transformations.apply(space.beside(design, j));
            double[] moved = map.toPhysical(generic);
            BitSet entries = new BitSet();
            IntStream.range(0, x.length).filter(i -> moved[i] != x[i]).forEach(entries::set);
            pattern.add(entries);
            mapOf[j] = maps.size();
            maps.add(map);
        }
    }

    private boolean groupsHold() {
        List<BitSet> taken = new ArrayList<>();
        List<double[]> designs = new ArrayList<>();
        double[] weights = new RandomStream(1).normal(design.length);
        double[] mixed = design.clone();
        for (int j = 0; j < design.length; j++) {
            int group = 0;
            while (group < taken.size() && taken.get(group).intersects(pattern.get(j))) {
                group++;
            }
            if (group == taken.size()) {
                taken.add(new BitSet());
                designs.add(design.clone());
            }
            mapOf[j] = group;
            taken.get(group).or(pattern.get(j));
            weights[j] = StandardNormal.cdf(weights[j]);
            if (space.choices(j).isEmpty()) {
                designs.get(group)[j] = moves(j) ? space.beside(design, j)[j] : design[j];
                mixed[j] += weights[j] * step(j);
            }
        }
        designs.forEach(moved -> maps.add(transformations.apply(moved)));
        double[] x = here.toPhysical(generic);
        double[] unexplained = Vectors.plus(transformations.apply(mixed).toPhysical(generic), -1, x);
        double[] sizes = new double[x.length];
        List<double[]> moved = maps.stream().map(map -> map.toPhysical(generic)).toList();
        for (int j = 0; j < design.length; j++) {
            for (int i : pattern.get(j).stream().toArray()) {
                unexplained[i] -= weights[j] * (moved.get(mapOf[j])[i] - x[i]);
                sizes[i] += Math.abs(moved.get(mapOf[j])[i] - x[i]);
            }
        }
        return IntStream.range(0, x.length)
                .allMatch(
                        i -> Math.abs(unexplained[i]) <= PATTERN_TOLERANCE * sizes[i] + ROUNDING_ULPS * Math.ulp(x[i]));
    }

    private double step(int variable) {
        return space.beside(design, variable)[variable] - design[variable];
    }

    /** The derivatives of g that come from moving the distributions, by the chain rule from its gradient by u. */
    double[] slopes(double[] u, double[] gradientByU) {
        double[] x = here.toPhysical(u);
        Map<Integer, double[]> shifted = new HashMap<>();
        double[] slopes = new double[design.length];
        for (int j = 0; j < design.length; j++) {
            if (moves(j)) {
                double[] all = shifted.computeIfAbsent(
                        mapOf[j], group -> maps.get(group).toPhysical(u));
                double[] moved = x.clone();
                pattern.get(j).stream().forEach(i -> moved[i] = all[i]);
                slopes[j] = here.firstOrderChange(u, gradientByU, moved) / step(j);
            }
        }
        return slopes;
    }
}
