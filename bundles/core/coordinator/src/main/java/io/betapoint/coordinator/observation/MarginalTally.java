package io.betapoint.coordinator.observation;

import io.betapoint.api.DataTable;
import io.betapoint.api.model.Block;
import io.betapoint.numerics.BlockSize;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.transform.Transformation;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The weighted moments and histograms of the physical variables. A weight may be negative, to take points out. */
public final class MarginalTally {
    /** This many bins look smooth in a plot, and each still holds thousands of samples. */
    private static final int BINS = 60;

    /** Beyond this many variables no histograms are kept, since a report could not pick the few that matter. */
    private static final int MAX_HISTOGRAMS = 2000;

    private final Transformation transformation;
    private final double[] lower;
    private final double[] width;
    private final double[] sums;
    private final double[] squares;
    private final double[][] bins;
    private double total;

    /** Takes the range of each histogram from typical points of the prior and the posterior. */
    MarginalTally(Transformation transformation, List<double[]> typical) {
        this(transformation, new double[transformation.dimension()], new double[transformation.dimension()]);
        List<double[]> physical =
                typical.stream().map(transformation::toPhysical).toList();
        for (int i = 0; i < lower.length; i++) {
            int variable = i;
            DoubleSummaryStatistics range = physical.stream()
                    .mapToDouble(x -> x[variable])
                    .filter(Double::isFinite)
                    .summaryStatistics();
            lower[i] = range.getMin();
            width[i] = (range.getMax() - range.getMin()) / BINS;
        }
    }

    private MarginalTally(Transformation transformation, double[] lower, double[] width) {
        this.transformation = transformation;
        this.lower = lower;
        this.width = width;
        sums = new double[lower.length];
        squares = new double[lower.length];
        bins = new double[lower.length <= MAX_HISTOGRAMS ? lower.length : 0][BINS];
    }

    /** An empty tally with the same bins. */
    public MarginalTally empty() {
        return new MarginalTally(transformation, lower, width);
    }

    public void add(List<double[]> points, double[] weights) {
        int[] counted =
                IntStream.range(0, weights.length).filter(s -> weights[s] != 0).toArray();
        Block u = Block.of(lower.length, Math.max(1, Math.min(counted.length, BlockSize.capacity(lower.length))));
        Block x = Block.of(lower.length, u.capacity());
        for (int first = 0; first < counted.length; first += u.capacity()) {
            u.resize(Math.min(u.capacity(), counted.length - first));
            double[] ofBlock = new double[u.size()];
            for (int s = 0; s < u.size(); s++) {
                u.setPoint(s, points.get(counted[first + s]));
                ofBlock[s] = weights[counted[first + s]];
                total += ofBlock[s];
            }
            transformation.samplesToPhysical(u, x);
            IntStream.range(0, lower.length).forEach(i -> add(i, x.row(i), ofBlock));
        }
    }

    private void add(int variable, double[] values, double[] weights) {
        for (int s = 0; s < weights.length; s++) {
            // Sums about the lower end keep the digits of a variable whose spread is small beside its mean.
            double above = values[s] - lower[variable];
            if (Double.isFinite(above)) {
                sums[variable] += weights[s] * above;
                squares[variable] += weights[s] * above * above;
                double bin = above / width[variable];
                if (bins.length > 0 && bin >= 0 && bin < BINS) {
                    bins[variable][(int) bin] += weights[s];
                }
            }
        }
    }

    /** Adds a multiple of a tally with the same bins. */
    public void add(double factor, MarginalTally other) {
        total += factor * other.total;
        Arrays.setAll(sums, i -> sums[i] + factor * other.sums[i]);
        Arrays.setAll(squares, i -> squares[i] + factor * other.squares[i]);
        Arrays.setAll(bins, i -> Vectors.plus(bins[i], factor, other.bins[i]));
    }

    double mean(int variable) {
        return lower[variable] + sums[variable] / total;
    }

    double std(int variable) {
        return Math.sqrt(Math.max(0, squares[variable] / total - Math.pow(sums[variable] / total, 2)));
    }

    /** This tally's density of a variable beside that of the prior, if it has a histogram. */
    Optional<DataTable> densities(int variable, MarginalTally prior) {
        if (bins.length == 0 || !(width[variable] > 0)) {
            return Optional.empty();
        }
        return Optional.of(new DataTable(
                transformation.names().get(variable),
                List.of("x", "prior", "posterior"),
                IntStream.range(0, BINS)
                        .mapToObj(k -> List.of(
                                lower[variable] + (k + 0.5) * width[variable],
                                prior.density(variable, k),
                                density(variable, k)))
                        .toList()));
    }

    private double density(int variable, int bin) {
        return Math.max(0, bins[variable][bin] / total / width[variable]);
    }
}
