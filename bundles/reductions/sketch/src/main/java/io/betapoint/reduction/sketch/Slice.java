package io.betapoint.reduction.sketch;

import io.betapoint.api.method.Modes;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.BlockSize;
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

/** The real g in a frame's coordinates, with the rest held at one value. */
final class Slice {

    /** For differences of exact gradients, which carry full precision. */
    private static final double SHORT_STEP = 0x1p-18;

    private final Probe probe;
    private final Frame frame;
    private final double[] rest;
    private final double step;
    private final Map<List<Double>, Double> known = new HashMap<>();
    private final double[] curvatures;
    private double @Nullable [] curvedAt;

    Slice(Probe probe, Frame frame, double[] rest) {
        this.probe = probe;
        this.frame = frame;
        this.rest = rest;
        this.step = probe.step();
        this.curvatures = new double[frame.size()];
    }

    Probe probe() {
        return probe;
    }

    Frame frame() {
        return frame;
    }

    double[] values(List<double[]> points) {
        return probe.values(points.size(), k -> frame.point(points.get(k), rest));
    }

    double value(double[] x) {
        return remembered(List.of(x), probe::values)[0];
    }

    double precision(double[] x) {
        return probe.g().precision(frame.point(x, rest));
    }

    double step(double[] x) {
        return probe.g().step(frame.point(x, rest));
    }

    /** By forward differences, whose points {@link #gradient} reuses. */
    double[] roughGradient(double[] x) {
        if (probe.isExact()) {
            return roughGradients(x, 1, draw -> rest)[0];
        }
        return slopes(star(x, step), 0);
    }

    /** The same with the rest at each of several other values, in one batch. */
    double[][] roughGradients(double[] x, int count, IntFunction<double[]> rests) {
        double[][] gradients = new double[count][frame.size()];
        if (probe.isExact()) {
            Arrays.setAll(gradients, j -> frame.coordinates(probe.gradient(frame.point(x, rests.apply(j)))));
            return gradients;
        }
        int each = frame.size() + 1;
        double[] values = probe.finite(count * each, k -> frame.point(ray(x, k % each, step), rests.apply(k / each)));
        Arrays.setAll(gradients, j -> slopes(values, j * each));
        return gradients;
    }

    double[] gradient(double[] x) {
        return probe.isExact() ? roughGradient(x) : Vectors.plus(roughGradient(x), -step / 2, curvatures(x));
    }

    double[][] hessian(double[] x) {
        int size = frame.size();
        double[][] hessian = new double[size][size];
        if (probe.isExact()) {
            double[] centre = gradient(x);
            for (int a = 0; a < size; a++) {
                double[] change = Vectors.plus(gradient(moved(x, a, SHORT_STEP)), -1, centre);
                for (int b = 0; b < size; b++) {
                    hessian[a][b] += change[b] / (2 * SHORT_STEP);
                    hessian[b][a] += change[b] / (2 * SHORT_STEP);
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
        double[] ahead = star(x, step);
        double[] values = probe.finite(corners.size(), k -> frame.point(corners.get(k), rest));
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
        Block points = Block.of(rest.length, Math.min(capacity, BlockSize.capacity(rest.length)));
        for (int i = 0; i < rest.length; i++) {
            Arrays.fill(points.row(i), rest[i]);
        }
        int modes = probe.g()
                .ability(Modes.class)
                .map(system -> system.names().size())
                .orElse(0);
        Block values = Block.of(1 + modes, points.capacity());
        Evaluator evaluator = probe.g().evaluator(points.capacity());
        return (x, outputs) -> {
            for (int from = 0; from < x.size(); from += points.capacity()) {
                points.resize(Math.min(points.capacity(), x.size() - from));
                frame.write(x, from, rest, points);
                evaluator.evaluate(points, values);
                for (int row = 0; row < outputs.variables(); row++) {
                    System.arraycopy(values.row(row), 0, outputs.row(row), from, points.size());
                }
            }
        };
    }

    /**
     * The Hessian's diagonal, which also takes the bias out of a forward difference. It changes little over a search's
     * last steps, so it is taken again only after a longer move.
     */
    double[] curvatures(double[] x) {
        if (curvedAt == null || Vectors.norm(Vectors.plus(curvedAt, -1, x)) > step / 2) {
            double[] ahead = star(x, step);
            double[] behind = star(x, -step);
            Arrays.setAll(curvatures, k -> (ahead[k + 1] - 2 * ahead[0] + behind[k + 1]) / (step * step));
            curvedAt = Arrays.copyOf(x, frame.size());
        }
        return curvatures;
    }

    /** The value at x, and then after a step in each coordinate. */
    private double[] star(double[] x, double length) {
        return remembered(
                IntStream.rangeClosed(0, frame.size())
                        .mapToObj(k -> ray(x, k, length))
                        .toList(),
                probe::finite);
    }

    private double[] slopes(double[] stars, int first) {
        return IntStream.rangeClosed(1, frame.size())
                .mapToDouble(k -> (stars[first + k] - stars[first]) / step)
                .toArray();
    }

    /** The limit state remembers values too, but to look one up there takes a point of the whole space. */
    private double[] remembered(List<double[]> points, BiFunction<Integer, IntFunction<double[]>, double[]> ask) {
        List<List<Double>> keys = points.stream()
                .map(x -> Arrays.stream(x, 0, frame.size()).boxed().toList())
                .toList();
        int[] missing = IntStream.range(0, keys.size())
                .filter(k -> !Double.isFinite(known.getOrDefault(keys.get(k), Double.NaN)))
                .toArray();
        double[] values = ask.apply(missing.length, k -> frame.point(points.get(missing[k]), rest));
        for (int k = 0; k < missing.length; k++) {
            known.put(keys.get(missing[k]), values[k]);
        }
        return keys.stream()
                .mapToDouble(key -> known.getOrDefault(key, Double.NaN))
                .toArray();
    }

    private static double[] ray(double[] x, int index, double length) {
        return index == 0 ? x : moved(x, index - 1, length);
    }

    private static double[] moved(double[] x, int coordinate, double step) {
        double[] moved = x.clone();
        moved[coordinate] += step;
        return moved;
    }
}
