package io.betapoint.reduction.sketch;

import io.betapoint.api.method.Modes;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.Blocks;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The real g in a frame's coordinates, with the rest held at one value. */
final class Slice {
    private static final double STEP = Probe.STEP;

    /** For differences of exact gradients, which carry full precision. */
    private static final double SHORT_STEP = 0x1p-18;

    private final Probe probe;
    private final Frame frame;
    private final double[] rest;

    Slice(Probe probe, Frame frame, double[] rest) {
        this.probe = probe;
        this.frame = frame;
        this.rest = rest;
    }

    Probe probe() {
        return probe;
    }

    Frame frame() {
        return frame;
    }

    /** The same coordinates with the rest at another value. */
    Slice at(double[] otherRest) {
        return new Slice(probe, frame, otherRest);
    }

    double[] values(List<double[]> points) {
        return probe.values(points.size(), k -> frame.point(points.get(k), rest));
    }

    double value(double[] x) {
        return values(List.of(x))[0];
    }

    double precision(double[] x) {
        return probe.g().precision(frame.point(x, rest));
    }

    double step(double[] x) {
        return probe.g().step(frame.point(x, rest));
    }

    /** By forward differences, at half the cost of {@link #gradient}, which reuses their points. */
    double[] roughGradient(double[] x) {
        if (probe.isExact()) {
            return gradient(x);
        }
        double[] values = probe.finite(frame.size() + 1, k -> frame.point(k == 0 ? x : moved(x, k - 1, STEP), rest));
        return IntStream.range(0, frame.size())
                .mapToDouble(k -> (values[k + 1] - values[0]) / STEP)
                .toArray();
    }

    double[] gradient(double[] x) {
        if (probe.isExact()) {
            return frame.coordinates(probe.gradient(frame.point(x, rest)));
        }
        double[] star = star(x);
        return IntStream.range(0, frame.size())
                .mapToDouble(k -> (star[2 * k] - star[2 * k + 1]) / (2 * STEP))
                .toArray();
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
                corners.add(moved(moved(x, a, STEP), b, STEP));
            }
        }
        double[] star = star(x);
        double[] values = probe.finite(corners.size(), k -> frame.point(corners.get(k), rest));
        int next = 1;
        for (int a = 0; a < size; a++) {
            hessian[a][a] = (star[2 * a] - 2 * values[0] + star[2 * a + 1]) / (STEP * STEP);
            for (int b = 0; b < a; b++) {
                hessian[a][b] = (values[next++] - star[2 * a] - star[2 * b] + values[0]) / (STEP * STEP);
                hessian[b][a] = hessian[a][b];
            }
        }
        return hessian;
    }

    /** Writes g, and the modes of a system if the outputs have rows for them. */
    Evaluator evaluator(int capacity) {
        Block points = Block.of(rest.length, Math.min(capacity, Blocks.capacity(rest.length)));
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

    /** A step forward and a step back in each coordinate. */
    private double[] star(double[] x) {
        return probe.finite(2 * frame.size(), k -> frame.point(moved(x, k / 2, k % 2 == 0 ? STEP : -STEP), rest));
    }

    private static double[] moved(double[] x, int coordinate, double step) {
        double[] moved = x.clone();
        moved[coordinate] += step;
        return moved;
    }
}
