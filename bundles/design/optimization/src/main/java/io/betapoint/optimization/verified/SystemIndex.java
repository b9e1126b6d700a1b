package io.betapoint.optimization.verified;

import io.betapoint.numerics.BivariateNormal;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The reliability index of unions and intersections of half-spaces, as a smooth function of their distances. Two at a
 * time are replaced by the half-space that has their probability and their sensitivities (Hohenbichler and Rackwitz
 * 1983). That is exact for two, and for any number of independent ones. The correlations are fixed when the index is
 * made.
 */
final class SystemIndex {
    /** Beyond this index a probability underflows in the products, and the governing half-space is taken alone. */
    private static final double MAX_INDEX = 25;

    /** A correlation is kept this far from 1, so that two like half-spaces share the derivative at their kink. */
    private static final double MAX_CORRELATION = 1 - 1e-7;

    private final int plane;
    private final List<SystemIndex> parts;
    /** 1 for an intersection. A union is the complement of the intersection of the complements, and has -1. */
    private final int sign;

    private final double correlation;
    private final double[] normal;

    private SystemIndex(int plane, List<SystemIndex> parts, int sign, double correlation, double[] normal) {
        this.plane = plane;
        this.parts = parts;
        this.sign = sign;
        this.correlation = correlation;
        this.normal = normal;
    }

    /** The half-space with this unit normal, whose distance is the entry {@code plane} of the distances. */
    static SystemIndex of(int plane, double[] normal) {
        return new SystemIndex(plane, List.of(), 1, 0, normal);
    }

    static SystemIndex intersection(List<SystemIndex> parts, double[] distances) {
        return combined(parts, 1, distances);
    }

    static SystemIndex union(List<SystemIndex> parts, double[] distances) {
        return combined(parts, -1, distances);
    }

    /** The most correlated two go first, since one half-space stands best for those. */
    private static SystemIndex combined(List<SystemIndex> parts, int sign, double[] distances) {
        int count = parts.size();
        List<SystemIndex> open = new ArrayList<>(parts);
        double[] values =
                parts.stream().mapToDouble(part -> sign * part.value(distances)).toArray();
        double[][] cosines = new double[count][count];
        List<Integer> left = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        left.forEach(i -> left.forEach(j -> cosines[i][j] = Vectors.dot(parts.get(i).normal, parts.get(j).normal)));
        while (left.size() > 1) {
            int first = left.get(0);
            int second = left.get(1);
            for (int i : left) {
                for (int j : left) {
                    if (i < j && cosines[i][j] > cosines[first][second]) {
                        first = i;
                        second = j;
                    }
                }
            }
            double rho = Math.max(-MAX_CORRELATION, Math.min(MAX_CORRELATION, cosines[first][second]));
            double[] pair = pair(values[first], values[second], rho);
            double[] sum =
                    Vectors.plus(Vectors.times(pair[1], open.get(first).normal), pair[2], open.get(second).normal);
            // A union of unlike parts keeps its short normal. Scaled up, it would feign a correlation with the next
            // part.
            double[] normal = sign < 0 ? sum : Vectors.norm(sum) > 1e-6 ? Vectors.unit(sum) : open.get(first).normal;
            open.set(first, new SystemIndex(-1, List.of(open.get(first), open.get(second)), sign, rho, normal));
            values[first] = pair[0];
            left.remove(Integer.valueOf(second));
            for (int other : left) {
                cosines[first][other] = Vectors.dot(normal, open.get(other).normal);
                cosines[other][first] = cosines[first][other];
            }
        }
        return open.get(left.get(0));
    }

    /** The normal of the equivalent half-space. For an intersection it is a unit vector. */
    double[] normal() {
        return normal;
    }

    double value(double[] distances) {
        return parts.isEmpty()
                ? distances[plane]
                : sign
                        * pair(
                                sign * parts.get(0).value(distances),
                                sign * parts.get(1).value(distances),
                                correlation)[0];
    }

    /** Writes the derivative by each of its planes' distances, and returns the value. */
    double differentiate(double[] distances, double[] derivatives) {
        if (parts.isEmpty()) {
            derivatives[plane] = 1;
            return distances[plane];
        }
        double[] second = new double[derivatives.length];
        double[] first = new double[derivatives.length];
        double[] pair = pair(
                sign * parts.get(0).differentiate(distances, first),
                sign * parts.get(1).differentiate(distances, second),
                correlation);
        Arrays.setAll(derivatives, k -> pair[1] * first[k] + pair[2] * second[k]);
        return sign * pair[0];
    }

    /** The index of the intersection of two half-spaces, and its derivatives by their distances. */
    private static double[] pair(double a, double b, double rho) {
        if (Math.max(Math.abs(a), Math.abs(b)) < MAX_INDEX) {
            double inside = BivariateNormal.above(a, b, rho);
            double index = inside < 0.5
                    ? -StandardNormal.quantile(inside)
                    : StandardNormal.quantile(
                            StandardNormal.cdf(a) + StandardNormal.cdf(b) - BivariateNormal.above(-a, -b, rho));
            if (Math.abs(index) < StandardNormal.MAX_ABS_U) {
                double spread = Math.sqrt(1 - rho * rho);
                double density = StandardNormal.density(index);
                return new double[] {
                    index,
                    StandardNormal.density(a) * StandardNormal.cdf((rho * a - b) / spread) / density,
                    StandardNormal.density(b) * StandardNormal.cdf((rho * b - a) / spread) / density
                };
            }
            // The two all but exclude each other.
            return new double[] {StandardNormal.MAX_ABS_U, 0, 0};
        }
        return a >= b ? new double[] {a, 1, 0} : new double[] {b, 0, 1};
    }
}
