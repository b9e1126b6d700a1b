package io.betapoint.algorithms.system;

import io.betapoint.api.method.WeightedPoint;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;

/**
 * The probability of a union of intersections of half-spaces. Each intersection is integrated by Genz's conditioning
 * over a lattice, and a point that lies in several counts for each in part. Dependent planes are allowed.
 */
public final class Multinormal {
    private static final int POINTS = 1 << 15;
    private static final int LEAST_POINTS = 256;
    private static final double DEPENDENT = 1e-6;
    /** The step in beta of a derivative: wide, since the integrand has jumps. */
    private static final double STEP = 0.05;

    private final List<List<HalfSpace>> sets;
    private final List<HalfSpace> planes;
    private final int[][] members;
    /** The planes' normals in a basis of their span. */
    private final double[][] normals;

    private final double[] lattice;
    private final double[] parts;
    private final Map<Integer, Double> byMode = new TreeMap<>();

    /** Fails where all the planes of one set do. */
    public Multinormal(List<List<HalfSpace>> sets) {
        this.sets = sets.stream()
                .map(set -> set.stream()
                        .sorted(Comparator.comparingDouble(plane -> -plane.beta))
                        .toList())
                .toList();
        planes = this.sets.stream().flatMap(List::stream).toList();
        members = this.sets.stream()
                .map(set -> set.stream().mapToInt(planes::indexOf).toArray())
                .toArray(int[][]::new);
        OrthonormalBasis span = new OrthonormalBasis(planes.get(0).alpha.length);
        planes.forEach(plane -> span.extend(plane.alpha, DEPENDENT));
        normals = planes.stream().map(plane -> span.coordinates(plane.alpha)).toArray(double[][]::new);
        // Richtmyer's lattice: the square roots of the primes.
        lattice = IntStream.iterate(2, prime -> Primes.nextPrime(prime + 1))
                .limit(span.size())
                .mapToDouble(Math::sqrt)
                .toArray();
        parts = integrate(betas(), byMode);
    }

    public double probability() {
        return Math.min(1, Arrays.stream(parts).sum());
    }

    /** A mode's part, where each failure is divided equally among the modes of the sets that failed. */
    public double share(int mode) {
        return byMode.getOrDefault(mode, 0.0) / Arrays.stream(parts).sum();
    }

    /** Each plane's point, weighted by the rise of the probability as its limit state is lowered. */
    public List<WeightedPoint> surface() {
        List<WeightedPoint> points = new ArrayList<>();
        for (int k = 0; k < planes.size(); k++) {
            double[] nearer = betas();
            double[] further = betas();
            nearer[k] -= STEP;
            further[k] += STEP;
            double rise = Arrays.stream(integrate(nearer, new HashMap<>())).sum()
                    - Arrays.stream(integrate(further, new HashMap<>())).sum();
            HalfSpace plane = planes.get(k);
            // Over the same difference of the plane's own tail, which takes the step's error out.
            double derivative = rise
                    * StandardNormal.density(plane.beta)
                    / StandardNormal.between(plane.beta - STEP, plane.beta + STEP);
            if (derivative > 0) {
                points.add(new WeightedPoint(plane.u, derivative / plane.slope, plane.mode));
            }
        }
        return points;
    }

    private double[] betas() {
        return planes.stream().mapToDouble(plane -> plane.beta).toArray();
    }

    private double[] integrate(double[] betas, Map<Integer, Double> modes) {
        double[] bounds = sets.stream()
                .mapToDouble(set -> StandardNormal.cdf(-set.get(0).beta))
                .toArray();
        double total = Math.max(Double.MIN_NORMAL, Arrays.stream(bounds).sum());
        double[] sums = new double[sets.size()];
        for (int c = 0; c < sums.length; c++) {
            int count = (int) Math.max(LEAST_POINTS, POINTS * bounds[c] / total);
            double[][] axes = axes(members[c]);
            double[][] rotated = Arrays.stream(normals)
                    .map(normal -> Vectors.times(axes, normal))
                    .toArray(double[][]::new);
            for (int index = 0; index < count; index++) {
                double[] y = new double[axes.length];
                double weight = condition(members[c], rotated, betas, index, y) / count;
                if (weight > 0) {
                    sums[c] += divide(weight, c, Vectors.plus(Vectors.times(rotated, y), -1, betas), modes);
                }
            }
        }
        return sums;
    }

    /** Axes of which the first follow the set's own planes, so that each of those bounds one more coordinate. */
    private double[][] axes(int[] own) {
        OrthonormalBasis basis = new OrthonormalBasis(lattice.length);
        Arrays.stream(own).forEach(k -> basis.extend(normals[k], DEPENDENT));
        IntStream.range(0, lattice.length).forEach(i -> basis.extend(OrthonormalBasis.axis(lattice.length, i), 0.01));
        return IntStream.range(0, basis.size())
                .mapToObj(i -> basis.point(OrthonormalBasis.axis(basis.size(), i)))
                .toArray(double[][]::new);
    }

    /** Fills y with a lattice point inside the set, and returns its weight. */
    private double condition(int[] own, double[][] rotated, double[] betas, int index, double[] y) {
        double weight = 1;
        for (int i = 0; i < y.length && weight > 0; i++) {
            double lower = Double.NEGATIVE_INFINITY;
            double upper = Double.POSITIVE_INFINITY;
            for (int k : own) {
                if (lastAxis(rotated[k]) == i) {
                    double bound = (betas[k] - Vectors.dot(rotated[k], y)) / rotated[k][i];
                    lower = rotated[k][i] > 0 ? Math.max(lower, bound) : lower;
                    upper = rotated[k][i] > 0 ? upper : Math.min(upper, bound);
                }
            }
            double fraction = Math.max(1e-9, Math.min(1 - 1e-9, Math.abs(2 * ((index + 0.5) * lattice[i] % 1) - 1)));
            weight *= lower < upper ? StandardNormal.between(lower, upper) : 0;
            y[i] = StandardNormal.within(lower, upper, fraction);
        }
        return weight;
    }

    private static int lastAxis(double[] normal) {
        int last = normal.length - 1;
        while (last > 0 && Math.abs(normal[last]) <= DEPENDENT) {
            last--;
        }
        return last;
    }

    private double divide(double weight, int own, double[] excess, Map<Integer, Double> modes) {
        int failed = 0;
        Set<Integer> failedModes = new HashSet<>();
        for (int c = 0; c < members.length; c++) {
            if (c == own || allBeyond(members[c], excess)) {
                failed++;
                sets.get(c).forEach(plane -> failedModes.add(plane.mode));
            }
        }
        for (int mode : failedModes) {
            modes.merge(mode, weight / failed / failedModes.size(), Double::sum);
        }
        return weight / failed;
    }

    private static boolean allBeyond(int[] set, double[] excess) {
        for (int k : set) {
            if (excess[k] < 0) {
                return false;
            }
        }
        return true;
    }
}
