package io.betapoint.model.structure.field;

import io.betapoint.api.Interval;
import io.betapoint.numerics.Roots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Computes the analytic Karhunen-Loeve expansion of the correlation exp(-|dx|/lx - |dy|/ly - ...) on a box, after
 * Ghanem and Spanos (1991). Each mode is a product of one mode for each axis, and the products are taken in the order
 * of their eigenvalues.
 */
public final class SeparableExpansion {
    private SeparableExpansion() {}

    /**
     * Takes a correlation length and a side of the box for each of the first axes. The field is constant along the
     * others.
     */
    public static KarhunenLoeveExpansion of(
            List<double[]> points, double[] lengths, List<Interval> box, Truncation truncation) {
        List<AxisModes> axes = IntStream.range(0, lengths.length)
                .filter(k -> box.get(k).upper() > box.get(k).lower())
                .mapToObj(k -> new AxisModes(k, box.get(k), lengths[k]))
                .toList();
        Comparator<List<Integer>> largest = Comparator.comparingDouble(orders -> -share(axes, orders));
        PriorityQueue<List<Integer>> next = new PriorityQueue<>(largest.thenComparing(List::toString));
        next.add(Collections.nCopies(axes.size(), 0));
        Set<List<Integer>> seen = new HashSet<>();
        List<List<Integer>> taken = new ArrayList<>();
        double kept = 0;
        while (!next.isEmpty() && !truncation.isMet(taken.size(), kept)) {
            List<Integer> orders = next.remove();
            taken.add(orders);
            kept += share(axes, orders);
            for (int k = 0; k < axes.size(); k++) {
                List<Integer> higher = new ArrayList<>(orders);
                higher.set(k, orders.get(k) + 1);
                if (seen.add(higher)) {
                    next.add(higher);
                }
            }
        }
        double[][] modes = points.stream()
                .map(point -> taken.stream()
                        .mapToDouble(orders -> mode(axes, orders, point))
                        .toArray())
                .toArray(double[][]::new);
        return new KarhunenLoeveExpansion(modes, kept);
    }

    private static double share(List<AxisModes> axes, List<Integer> orders) {
        double product = 1;
        for (int k = 0; k < axes.size(); k++) {
            product *= axes.get(k).share(orders.get(k));
        }
        return product;
    }

    private static double mode(List<AxisModes> axes, List<Integer> orders, double[] point) {
        double product = 1;
        for (int k = 0; k < axes.size(); k++) {
            product *= axes.get(k).mode(orders.get(k), point);
        }
        return product;
    }

    /**
     * The modes along one side of the box, which is mapped to -1..1. They are cos(w x) at even orders and sin(w x) at
     * odd ones, with the eigenvalue 2c / (c^2 + w^2), where c is half the side over the correlation length.
     */
    private static final class AxisModes {
        private final int index;
        private final double centre;
        private final double half;
        private final double decay;
        private final Map<Integer, Double> frequencies = new HashMap<>();

        AxisModes(int index, Interval side, double length) {
            this.index = index;
            centre = (side.lower() + side.upper()) / 2;
            half = (side.upper() - side.lower()) / 2;
            decay = half / length;
        }

        /**
         * Solves w tan w = c at even orders and -w cot w = c at odd ones, as w = order pi/2 + atan(c/w), which has no
         * poles.
         */
        private double frequency(int order) {
            return frequencies.computeIfAbsent(order, n -> {
                double start = n * Math.PI / 2;
                return start + Roots.between(rest -> rest - Math.atan2(decay, start + rest), 0, Math.PI / 2);
            });
        }

        double share(int order) {
            double w = frequency(order);
            return decay / (decay * decay + w * w);
        }

        double mode(int order, double[] point) {
            double w = frequency(order);
            double angle = w * (point[index] - centre) / half;
            double wave = Math.sin(2 * w) / (2 * w);
            return Math.sqrt(2 * share(order))
                    * (order % 2 == 0 ? Math.cos(angle) / Math.sqrt(1 + wave) : Math.sin(angle) / Math.sqrt(1 - wave));
        }
    }
}
