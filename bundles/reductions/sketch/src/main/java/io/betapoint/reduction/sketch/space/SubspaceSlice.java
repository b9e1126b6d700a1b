package io.betapoint.reduction.sketch.space;

import io.betapoint.algorithms.limitstate.ChunkedEvaluator;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The real g as a function of the retained coordinates, with the remainder fixed at one value. Its gradient, diagonal
 * curvatures and Hessian share the points of their finite differences.
 */
public final class SubspaceSlice {

    /** The step for differences of exact gradients, about 4e-6. They carry full precision, so it can be short. */
    private static final double EXACT_GRADIENT_STEP = 0x1p-18;

    private final LimitStateProbe probe;
    private final RetainedSubspace subspace;
    private final double[] remainder;
    private final double step;
    private final Map<List<Double>, Double> cache = new HashMap<>();

    /**
     * The diagonal of the Hessian. It changes little over the last steps of a search, so it is reused until x has moved
     * by more than half a difference step.
     */
    private final double[] curvatures;

    private double @Nullable [] curvaturesAt;

    public SubspaceSlice(LimitStateProbe probe, RetainedSubspace subspace, double[] remainder) {
        this.probe = probe;
        this.subspace = subspace;
        this.remainder = remainder;
        this.step = probe.step();
        this.curvatures = new double[subspace.size()];
    }

    public LimitStateProbe probe() {
        return probe;
    }

    public RetainedSubspace subspace() {
        return subspace;
    }

    public double[] values(List<double[]> points) {
        return probe.values(points.size(), k -> subspace.point(points.get(k), remainder));
    }

    public double value(double[] x) {
        return cachedValues(List.of(x), probe::values)[0];
    }

    double precision(double[] x) {
        return probe.g().precision(subspace.point(x, remainder));
    }

    public double step(double[] x) {
        return probe.g().step(subspace.point(x, remainder));
    }

    /** By forward differences, whose points {@link #gradient} reuses. */
    public double[] forwardGradient(double[] x) {
        if (probe.isExact()) {
            return forwardGradients(x, 1, draw -> remainder)[0];
        }
        return slopes(stencilValues(x, step), 0);
    }

    /** Forward-difference gradients at x for several other values of the remainder, in one batch. */
    public double[][] forwardGradients(double[] x, int count, IntFunction<double[]> remainders) {
        double[][] gradients = new double[count][subspace.size()];
        if (probe.isExact()) {
            Arrays.setAll(gradients, j -> subspace.coordinates(probe.gradient(subspace.point(x, remainders.apply(j)))));
            return gradients;
        }
        int each = subspace.size() + 1;
        double[] values = probe.finiteValues(
                count * each, k -> subspace.point(stencilPoint(x, k % each, step), remainders.apply(k / each)));
        Arrays.setAll(gradients, j -> slopes(values, j * each));
        return gradients;
    }

    /**
     * A central difference, written as the forward difference less its bias of {@code step / 2} times the curvature.
     */
    public double[] gradient(double[] x) {
        if (probe.isExact()) {
            return forwardGradient(x);
        }
        double[] diagonal = curvatures(x);
        return Vectors.plus(forwardGradient(x), -step / 2, diagonal);
    }

    double[][] hessian(double[] x) {
        int size = subspace.size();
        double[][] hessian = new double[size][size];
        if (probe.isExact()) {
            double[] centre = gradient(x);
            for (int a = 0; a < size; a++) {
                double[] change = Vectors.plus(gradient(moved(x, a, EXACT_GRADIENT_STEP)), -1, centre);
                for (int b = 0; b < size; b++) {
                    hessian[a][b] += change[b] / (2 * EXACT_GRADIENT_STEP);
                    hessian[b][a] += change[b] / (2 * EXACT_GRADIENT_STEP);
                }
            }
            return hessian;
        }
        List<double[]> corners = new ArrayList<>(List.of(x));
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < a; b++) {
                corners.add(moved(moved(x, a, step), b, step));
            }
        }
        double[] diagonal = curvatures(x);
        double[] ahead = stencilValues(x, step);
        double[] values = probe.finiteValues(corners.size(), k -> subspace.point(corners.get(k), remainder));
        int next = 1;
        for (int a = 0; a < size; a++) {
            hessian[a][a] = diagonal[a];
            for (int b = 0; b < a; b++) {
                hessian[a][b] = (values[next++] - ahead[a + 1] - ahead[b + 1] + values[0]) / (step * step);
                hessian[b][a] = hessian[a][b];
            }
        }
        return hessian;
    }

    /** Writes g, and the modes of a system if the outputs have rows for them. */
    Evaluator evaluator(int capacity) {
        return new ChunkedEvaluator(
                probe.g(),
                remainder,
                capacity,
                probe.batch(),
                (x, from, points) -> subspace.write(x, from, remainder, points));
    }

    /**
     * The Hessian's diagonal, which also takes the bias out of a forward difference. It changes little over a search's
     * last steps, so it is taken again only after a longer move.
     */
    public double[] curvatures(double[] x) {
        if (curvaturesAt == null || Vectors.norm(Vectors.plus(curvaturesAt, -1, x)) > step / 2) {
            double[] values = stencilValues(x, step, -step);
            int behind = subspace.size() + 1;
            Arrays.setAll(curvatures, k -> (values[k + 1] - 2 * values[0] + values[behind + k + 1]) / (step * step));
            curvaturesAt = Arrays.copyOf(x, subspace.size());
        }
        return curvatures;
    }

    /** The value at x, and then after a step in each coordinate. */
    private double[] stencilValues(double[] x, double... lengths) {
        return cachedValues(
                Arrays.stream(lengths)
                        .boxed()
                        .flatMap(length ->
                                IntStream.rangeClosed(0, subspace.size()).mapToObj(k -> stencilPoint(x, k, length)))
                        .toList(),
                probe::finiteValues);
    }

    private double[] slopes(double[] stencils, int first) {
        return IntStream.rangeClosed(1, subspace.size())
                .mapToDouble(k -> (stencils[first + k] - stencils[first]) / step)
                .toArray();
    }

    /** Caches by retained coordinates, since a look-up in the limit state's own cache needs a full-space point. */
    private double[] cachedValues(
            List<double[]> points, BiFunction<Integer, IntFunction<double[]>, double[]> evaluate) {
        List<List<Double>> keys = points.stream()
                .map(x -> Arrays.stream(x, 0, subspace.size()).boxed().toList())
                .toList();
        int[] missing = IntStream.range(0, keys.size())
                .filter(k -> !Double.isFinite(cache.getOrDefault(keys.get(k), Double.NaN)))
                .toArray();
        double[] values = evaluate.apply(missing.length, k -> subspace.point(points.get(missing[k]), remainder));
        for (int k = 0; k < missing.length; k++) {
            cache.put(keys.get(missing[k]), values[k]);
        }
        return keys.stream()
                .mapToDouble(key -> cache.getOrDefault(key, Double.NaN))
                .toArray();
    }

    private static double[] stencilPoint(double[] x, int index, double length) {
        return index == 0 ? x : moved(x, index - 1, length);
    }

    private static double[] moved(double[] x, int coordinate, double step) {
        double[] moved = x.clone();
        moved[coordinate] += step;
        return moved;
    }
}
