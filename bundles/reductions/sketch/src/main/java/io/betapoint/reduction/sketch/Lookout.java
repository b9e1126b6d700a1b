package io.betapoint.reduction.sketch;

import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A few calls far from the design point, for what slopes and typical draws there cannot show. */
final class Lookout {
    private static final int GROUPS = 4;
    private static final int DRAWS = 8;

    private final Fit fit;
    private final Slice slice;
    private final Frame frame;
    private final Pairs pairs;
    private final double beta;

    Lookout(Fit fit) {
        this.fit = fit;
        this.slice = fit.response().slice();
        this.frame = fit.frame();
        this.pairs = fit.pairs();
        this.beta = fit.leverage().beta();
    }

    /** The place opposite the design point, where its own mode is safest and so hides no other. */
    double[] opposite() {
        return Vectors.times(-1, pairs.place());
    }

    /** Whether the rest alone can reach the surface from the opposite place, as another mode of failure would. */
    boolean restActsOpposite() {
        double[] x = opposite();
        double[] values = slice.probe().finite(3, k -> frame.point(x, pairs.draw(2 * k)));
        if (!reachesSurface(values, 20)) {
            return false;
        }
        return reachesSurface(slice.probe().finite(DRAWS, k -> frame.point(x, pairs.draw(2 * k))), 2.5);
    }

    private boolean reachesSurface(double[] values, double caution) {
        double std = Spread.deviation(values);
        return std > 2.5 * fit.moments().std() && Math.abs(Spread.mean(values)) < caution * (Math.abs(beta) + 1) * std;
    }

    /** A rough size of the error in ln pf from taking the rest at another place to be as it is modelled. */
    double misfitAt(double[] y) {
        Rest rest = fit.response().rest();
        int[] ranked = pairs.ranked();
        int[] draws = {ranked[1], ranked[ranked.length / 3], ranked[2 * ranked.length / 3], ranked[ranked.length - 2]};
        double[] values = slice.probe().finite(draws.length, k -> frame.point(y, pairs.draw(draws[k])));
        double mean = slice.value(y) + rest.mean(y);
        double[] modelled = Arrays.stream(draws)
                .mapToDouble(draw -> (pairs.value(draw) - fit.moments().mean()) * rest.scale(y))
                .toArray();
        double[] seen = Spread.about(mean, values);
        double shift = Spread.mean(seen) - Spread.mean(modelled);
        Leverage leverage = fit.leverage();
        double variance = Math.pow(leverage.ofShift(Vectors.norm(seen)), 2)
                - Math.pow(leverage.ofShift(Vectors.norm(modelled)), 2);
        return leverage.ofShift(shift) + Math.abs(variance) / (2 * draws.length);
    }

    /**
     * A variable that acts only in its tail, as where a gap closes. Each is taken to both tails once, along with a
     * quarter of the others, and a group that stands out is halved until one variable is left.
     */
    OptionalInt tailVariable(long seed) {
        int n = frame.dimension();
        double level = Math.max(3, Math.min(4.5, Math.abs(beta) + 0.5));
        IntFunction<double[]> tails = k -> {
            double[] rest = new double[n];
            for (int i = 0; i < n; i++) {
                long bits = Seeds.derive(seed, i / GROUPS);
                boolean inGroup = Math.floorMod(bits + i, GROUPS) == k / 2;
                rest[i] = inGroup ? ((bits >> (8 + i % GROUPS) ^ k) & 1) * 2 * level - level : 0;
            }
            return rest;
        };
        double side = beta < 0 ? -1 : 1;
        double[] values = Vectors.times(side, valuesAt(2 * GROUPS, tails));
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double drop = sorted[GROUPS] - sorted[0];
        double ordinary = Math.max(
                sorted[2 * GROUPS - 1] - sorted[GROUPS], level * fit.moments().std());
        if (!(drop > Math.max(0.4 * fit.at().slope(), 2.5 * ordinary))) {
            return OptionalInt.empty();
        }
        int worst = IntStream.range(0, values.length)
                .filter(k -> values[k] == sorted[0])
                .findFirst()
                .orElseThrow();
        return culprit(tails.apply(worst), side, drop);
    }

    private OptionalInt culprit(double[] tails, double side, double drop) {
        int[] suspects =
                IntStream.range(0, tails.length).filter(i -> tails[i] != 0).toArray();
        while (suspects.length > 1) {
            int middle = suspects.length / 2;
            int[][] halves = {Arrays.copyOf(suspects, middle), Arrays.copyOfRange(suspects, middle, suspects.length)};
            double[] values = valuesAt(2, k -> only(tails, halves[k]));
            suspects = halves[side * values[0] < side * values[1] ? 0 : 1];
        }
        int[] last = suspects;
        double[] values = valuesAt(2, k -> only(tails, k == 0 ? new int[0] : last));
        return side * (values[0] - values[1]) > drop / 3 ? OptionalInt.of(last[0]) : OptionalInt.empty();
    }

    private double[] valuesAt(int count, IntFunction<double[]> rest) {
        return slice.probe().finite(count, k -> frame.point(pairs.place(), frame.across(rest.apply(k))));
    }

    private static double[] only(double[] vector, int[] entries) {
        return Vectors.replace(new double[vector.length], entries, Vectors.select(vector, entries));
    }
}
