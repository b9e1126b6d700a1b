package io.betapoint.algorithms.limitstate;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A limit state on an {@link AffineSubspace}. Differences are taken along its axes, so their cost is that of a small g.
 */
public final class ProjectedLimitState implements LimitState {
    /** The step for differences of exact gradients, which carry full precision. */
    private static final double GRADIENT_STEP = 0x1p-18;

    /** Past this step, which only a rounded model asks for, the error of a forward difference would show in beta. */
    private static final double MAX_FORWARD_STEP = 0x1p-7;

    /**
     * Central second differences balance rounding against truncation at about this multiple of rounding's fourth root.
     */
    private static final int SECOND_STEP_FACTOR = 4;

    private final LimitState whole;
    private final AffineSubspace subspace;
    private final boolean hasExactGradient;
    private final double[] start;
    private final int batch;

    public ProjectedLimitState(LimitState whole, AffineSubspace subspace, int batch) {
        this(
                whole,
                subspace,
                whole.ability(Differentiable.class).isPresent(),
                Vectors.times(subspace.axes, whole.start()),
                batch);
    }

    private ProjectedLimitState(
            LimitState whole, AffineSubspace subspace, boolean hasExactGradient, double[] start, int batch) {
        this.batch = batch;
        this.whole = whole;
        this.subspace = subspace;
        this.hasExactGradient = hasExactGradient;
        this.start = start;
    }

    /** The same function, with searches starting at the projection of a point of the whole space. */
    public ProjectedLimitState startingAt(double[] u) {
        return new ProjectedLimitState(whole, subspace, hasExactGradient, Vectors.times(subspace.axes, u), batch);
    }

    @Override
    public int dimension() {
        return subspace.axes.length;
    }

    @Override
    public double[] start() {
        return start.clone();
    }

    @Override
    public double[] values(List<double[]> points) {
        // Map each point only when it is read, since all of them at once may not fit in memory.
        return whole.values(new AbstractList<>() {
            @Override
            public double[] get(int index) {
                return subspace.point(points.get(index));
            }

            @Override
            public int size() {
                return points.size();
            }
        });
    }

    @Override
    public double[] gradient(double[] y, int[] variables) {
        if (hasExactGradient) {
            return Vectors.select(Vectors.times(subspace.axes, whole.gradient(subspace.point(y))), variables);
        }
        double step = step(y);
        double[] forward = differences(y, variables, step);
        return step > MAX_FORWARD_STEP
                ? Vectors.times(0.5, Vectors.plus(forward, 1, differences(y, variables, -step)))
                : forward;
    }

    private double[] differences(double[] y, int[] variables, double step) {
        double[] values =
                values(Stream.concat(Stream.of(y), Arrays.stream(variables).mapToObj(k -> moved(y, k, step)))
                        .toList());
        return finite(Arrays.stream(values)
                .skip(1)
                .map(value -> (value - values[0]) / step)
                .toArray());
    }

    @Override
    public double[][] hessian(double[] y, int[] variables) {
        double[] gradient = gradient(y, variables);
        double precision = precision(y);
        if (hasExactGradient && precision == 0) {
            double[][] rows = Arrays.stream(variables)
                    .mapToObj(k -> Vectors.plus(gradient(moved(y, k, GRADIENT_STEP), variables), -1, gradient))
                    .toArray(double[][]::new);
            double[][] hessian = new double[rows.length][rows.length];
            for (int a = 0; a < rows.length; a++) {
                for (int b = 0; b < rows.length; b++) {
                    hessian[a][b] = (rows[a][b] + rows[b][a]) / (2 * GRADIENT_STEP);
                }
            }
            return hessian;
        }
        double rounding = precision == 0 ? 0 : precision / Vectors.norm(gradient);
        return secondDifferences(
                y, variables, Math.max(step(y), Math.min(1, SECOND_STEP_FACTOR * Math.pow(rounding, 0.25))));
    }

    /** Central second differences along each axis, and along the sum of each two. */
    private double[][] secondDifferences(double[] y, int[] variables, double step) {
        int n = variables.length;
        List<double[]> stencil = new ArrayList<>();
        for (int a = 0; a < n; a++) {
            for (int b = a; b >= 0; b--) {
                for (double signed : new double[] {step, -step}) {
                    stencil.add(moved(moved(y, variables[a], signed), variables[b], a == b ? 0 : signed));
                }
            }
        }
        double centre = value(y);
        double[] values = finite(values(stencil));
        double[][] hessian = new double[n][n];
        int next = 0;
        for (int a = 0; a < n; a++) {
            for (int b = a; b >= 0; b--) {
                double second = (values[next] - centre + (values[next + 1] - centre)) / (step * step);
                next += 2;
                hessian[a][b] = a == b ? second : (second - hessian[a][a] - hessian[b][b]) / 2;
                hessian[b][a] = hessian[a][b];
            }
        }
        return hessian;
    }

    private static double[] moved(double[] y, int coordinate, double step) {
        double[] moved = y.clone();
        moved[coordinate] += step;
        return moved;
    }

    private static double[] finite(double[] numbers) {
        if (!Vectors.isFinite(numbers)) {
            throw new NotANumberException(
                    "the limit state has no finite value, and so no derivative, at a point of the subspace");
        }
        return numbers;
    }

    @Override
    public double precision(double[] y) {
        return whole.precision(subspace.point(y));
    }

    @Override
    public double step(double[] y) {
        return whole.step(subspace.point(y));
    }

    @Override
    public Evaluator evaluator(int capacity) {
        double[][] y = new double[dimension()][capacity];
        double[] weights = new double[y.length];
        return new ChunkedEvaluator(whole, subspace.anchor, capacity, batch, (inputs, from, u) -> {
            for (int k = 0; k < y.length; k++) {
                System.arraycopy(inputs.row(k), from, y[k], 0, u.size());
            }
            for (int i = 0; i < u.variables(); i++) {
                for (int k = 0; k < y.length; k++) {
                    weights[k] = subspace.axes[k][i];
                }
                Arrays.fill(u.row(i), 0, u.size(), subspace.anchor[i]);
                RowArithmetic.addWeighted(u.row(i), weights, y, 0, u.size());
            }
        });
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        if (type != Modes.class) {
            return Optional.empty();
        }
        return whole.ability(Modes.class)
                .map(modes -> type.cast(new ProjectedModes(
                        modes.names(),
                        modes.cutSets(),
                        index ->
                                new ProjectedLimitState(modes.mode(index), subspace, hasExactGradient, start, batch))));
    }

    private record ProjectedModes(List<String> names, List<List<Integer>> cutSets, IntFunction<LimitState> modes)
            implements Modes {
        @Override
        public LimitState mode(int index) {
            return modes.apply(index);
        }
    }
}
