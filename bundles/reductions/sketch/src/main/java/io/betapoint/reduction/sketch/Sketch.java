package io.betapoint.reduction.sketch;

import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/**
 * Finds the large entries of a gradient from its products with a few random sign vectors, by matching pursuit (Mallat
 * and Zhang 1993). The variables that correlate best with what is unexplained are measured, one call each, so a wrong
 * guess costs a call and never puts a wrong slope in.
 */
final class Sketch {
    private final Probe probe;
    private final Frame frame;
    private final double[] point;
    private final long seed;
    private final int n;
    private final List<long[]> signs = new ArrayList<>();
    private final BitSet measured = new BitSet();
    private final double[] slopes;
    private double[] products = new double[0];

    /** Sketches the part of the gradient at {@code point} that lies across the frame. */
    Sketch(Probe probe, Frame frame, double[] point, long seed) {
        this.probe = probe;
        this.frame = frame;
        this.point = point;
        this.seed = seed;
        this.n = frame.dimension();
        this.slopes = new double[n];
        Arrays.stream(frame.kept()).forEach(measured::set);
    }

    /** What a sketch has learned. */
    static final class Finding {
        private final double[] slopes;
        private final double unexplained;
        private final boolean dense;

        private Finding(double[] slopes, double unexplained, boolean dense) {
            this.slopes = slopes;
            this.unexplained = unexplained;
            this.dense = dense;
        }

        /** Zero for a variable that was not measured. */
        double[] slopes() {
            return slopes;
        }

        /** The norm of the slopes that were not measured. */
        double unexplained() {
            return unexplained;
        }

        /** Whether a long search found no more variables that stand out. */
        boolean dense() {
            return dense;
        }
    }

    /**
     * Goes on while the calls since the last find are few beside those that finding more could save.
     *
     * @param saving the calls that the unexplained part of a finding would cost later
     */
    Finding run(ToDoubleFunction<Finding> saving) {
        int first = (int) Math.ceil(4 * Math.log(n));
        if (probe.isExact() || n <= 3 * first) {
            return new Finding(frame.across(probe.gradient(point)), 0, false);
        }
        int batch = Math.max(3, first / 7);
        double longest = Math.min(15.0 * first, Math.max(n / 10.0, 2.5 * first));
        addDirections(first);
        int fruitless = 0;
        while (true) {
            double[] residual = residual();
            Finding finding = new Finding(slopes, deviation(residual), fruitless >= longest);
            if (finding.unexplained() == 0
                    || finding.dense()
                    || fruitless >= saving.applyAsDouble(finding) / 3
                    || !probe.allowance().allows(batch)) {
                return finding;
            }
            int more = (int) probe.allowance().grant(fruitless == 0 ? 0 : Math.max(batch, products.length / 4));
            addDirections(more);
            fruitless = measureBest(batch) ? 0 : fruitless + more + batch;
        }
    }

    private void addDirections(int count) {
        int known = signs.size();
        for (int k = known; k < known + count; k++) {
            long stream = Seeds.derive(seed, k);
            signs.add(LongStream.range(0, (n + 63) / 64)
                    .map(word -> Seeds.derive(stream, word))
                    .toArray());
        }
        if (count > 0) {
            products = Arrays.copyOf(products, known + count);
            System.arraycopy(probe.slopes(point, count, k -> direction(known + k)), 0, products, known, count);
        }
    }

    private double[] direction(int index) {
        long[] bits = signs.get(index);
        double[] direction = new double[n];
        for (int i = 0; i < n; i++) {
            direction[i] = sign(bits, i);
        }
        return frame.across(direction);
    }

    private static int sign(long[] bits, int variable) {
        return (int) (bits[variable >> 6] >>> variable & 1) * 2 - 1;
    }

    /** About its mean, since every sign vector meets the variables' own curvatures alike. */
    private double[] residual() {
        double[] residual = products.clone();
        measured.stream().forEach(i -> Arrays.setAll(residual, k -> residual[k] - slopes[i] * sign(signs.get(k), i)));
        double mean = Arrays.stream(residual).average().orElseThrow();
        return Arrays.stream(residual).map(value -> value - mean).toArray();
    }

    private static double deviation(double[] residual) {
        return Vectors.norm(residual) / Math.sqrt(residual.length - 1.0);
    }

    /** Measures the best candidates, and tells whether any was more than a chance match. */
    private boolean measureBest(int count) {
        double[] residual = residual();
        double[] scores = new double[n];
        for (int k = 0; k < residual.length; k++) {
            long[] bits = signs.get(k);
            double weight = residual[k] / residual.length;
            for (int i = 0; i < n; i++) {
                scores[i] += weight * sign(bits, i);
            }
        }
        measured.stream().forEach(i -> scores[i] = 0);
        int[] best = Arrays.stream(Vectors.largest(scores, count))
                .filter(i -> !measured.get(i))
                .toArray();
        double[] found = probe.slopes(point, best.length, k -> frame.across(Probe.axis(n, best[k])));
        boolean fruitful = false;
        for (int k = 0; k < best.length; k++) {
            measured.set(best[k]);
            slopes[best[k]] = found[k];
            fruitful |= found[k] / scores[best[k]] > 0.5;
        }
        return fruitful;
    }
}
