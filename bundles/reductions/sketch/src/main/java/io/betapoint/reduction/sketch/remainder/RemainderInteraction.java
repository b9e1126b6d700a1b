package io.betapoint.reduction.sketch.remainder;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import io.betapoint.reduction.sketch.space.RemainderModel;
import io.betapoint.reduction.sketch.space.RetainedSubspace;
import io.betapoint.reduction.sketch.space.SampleStatistics;
import io.betapoint.reduction.sketch.space.SubspaceSlice;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Measures how the remainder's effect depends on the retained coordinates, as where a load multiplies a sum of weak
 * variables. The gradient by the retained coordinates is taken at a few draws and regressed on the values of g there. A
 * common factor on the remainder's effect shows as a trend, which {@link RemainderModel} represents. Scatter about the
 * trend is an interaction that it cannot represent, and counts as a misfit.
 */
final class RemainderInteraction {
    /** Each draw costs a gradient, so the first regression is small: it has four degrees of freedom. */
    private static final int FIRST_DRAWS = 6;

    /** The second regression estimates the scatter to a third, and fits within the smallest sample of 12 pairs. */
    private static final int FINAL_DRAWS = 21;

    /** A smaller effect on ln pf is not examined further. It is a fifth of the default error of the reduction. */
    private static final double NEGLIGIBLE_MISFIT = 0.005;

    /** A trend is ignored below this ratio to the scatter, and shrunk above it. Chance alone gives a ratio near 1. */
    private static final int MIN_TREND_TO_SCATTER = 3;

    /** The scatter is raised by this many of its standard errors, since so few draws may underestimate it. */
    private static final double SCATTER_MARGIN_ERRORS = 1.5;

    /** Values that scatter by less than a millionth of the standard deviation of g give no trend to fit. */
    private static final double MIN_SUM_OF_SQUARES = 1e-12;

    private final double[] meanSlopes;
    private final double[] stdGrowth;
    private final double misfit;

    private RemainderInteraction(double[] meanSlopes, double[] stdGrowth, double misfit) {
        this.meanSlopes = meanSlopes;
        this.stdGrowth = stdGrowth;
        this.misfit = misfit;
    }

    /** Tests in up to three stages of rising cost, and stops at the first that finds the interaction negligible. */
    static Optional<RemainderInteraction> of(SubspaceSlice slice, AntitheticPairs pairs, Linearization at, long seed) {
        if (at.isFlat() || slice.subspace().size() == 0) {
            return Optional.empty();
        }
        slice.probe()
                .prefetch(List.of(
                        () -> isSuspected(slice, pairs, CumulantSensitivity.at(at), seed),
                        () -> regressed(slice, pairs, at, FIRST_DRAWS)));
        if (!isSuspected(slice, pairs, CumulantSensitivity.at(at), seed)) {
            return Optional.empty();
        }
        RemainderInteraction first = regressed(slice, pairs, at, FIRST_DRAWS);
        return Optional.of(first.misfit > NEGLIGIBLE_MISFIT ? regressed(slice, pairs, at, FINAL_DRAWS) : first);
    }

    RemainderModel appliedTo(RemainderModel remainder) {
        return remainder.varying(meanSlopes, stdGrowth);
    }

    /** The relative growth of the remainder's standard deviation per unit distance along a plane with this normal. */
    double growthAlongSurface(double[] normal) {
        return Math.sqrt(Math.max(0, Vectors.dot(stdGrowth, stdGrowth) - Math.pow(Vectors.dot(stdGrowth, normal), 2)));
    }

    /** A rough size of the error in ln pf that the scatter about the trend causes. */
    double misfit() {
        return misfit;
    }

    private static RemainderInteraction regressed(
            SubspaceSlice slice, AntitheticPairs pairs, Linearization at, int count) {
        int size = slice.subspace().size();
        // Take one draw of each pair before any second one, since the two of a pair show the same scatter.
        int[] draws = IntStream.range(0, count)
                .map(j -> j < pairs.count() ? 2 * j : 2 * (j - pairs.count()) + 1)
                .toArray();
        double[][] slopes = slice.forwardGradients(pairs.location(), count, j -> pairs.draw(draws[j]));
        double mean = pairs.cumulants().mean();
        double[] values = Arrays.stream(draws)
                .mapToDouble(draw -> (pairs.value(draw) - mean) / at.slope())
                .toArray();
        double[] centred = SampleStatistics.centred(values);
        double sumOfSquares = Vectors.dot(centred, centred);
        double[] stdGrowth = new double[size];
        double[] typical = new double[size];
        double[] normal = at.alpha();
        double[] alongNormal = new double[count];
        double scatter = 0;
        for (int i = 0; i < size; i++) {
            int coordinate = i;
            double[] slope = Arrays.stream(slopes)
                    .mapToDouble(row -> row[coordinate] / at.slope())
                    .toArray();
            stdGrowth[i] = sumOfSquares > MIN_SUM_OF_SQUARES ? Vectors.dot(centred, slope) / sumOfSquares : 0;
            typical[i] = SampleStatistics.mean(slope) - stdGrowth[i] * SampleStatistics.mean(values);
            double[] residuals = Vectors.plus(SampleStatistics.centred(slope), -stdGrowth[i], centred);
            scatter += Vectors.dot(residuals, residuals) / (count - 2);
            alongNormal = Vectors.plus(alongNormal, normal[i], residuals);
        }
        // Leave out the scatter along the normal, since a change of slope in that direction does not move the surface.
        double tangentialScatter = scatter - Vectors.dot(alongNormal, alongNormal) / (count - 2);
        double trend = Vectors.dot(stdGrowth, stdGrowth) * sumOfSquares;
        double shrinkage = trend > MIN_TREND_TO_SCATTER * scatter ? 1 - MIN_TREND_TO_SCATTER * scatter / trend : 0;
        double[] meanSlopes =
                Vectors.plus(Vectors.times(at.slope(), typical), -1, slice.forwardGradient(pairs.location()));
        double squaredSensitivity = Math.pow(CumulantSensitivity.at(at).ofShift(at.slope()), 2);
        double trendEffect = squaredSensitivity
                * Math.pow(
                        shrinkage * Vectors.norm(stdGrowth) * pairs.cumulants().std() / at.slope(), 2);
        // Report so steep a trend as a misfit without modelling it: it would create a design point far from all
        // measured points.
        if (trendEffect > 1) {
            return new RemainderInteraction(new double[size], new double[size], trendEffect);
        }
        double margin = 1 + SCATTER_MARGIN_ERRORS * Math.sqrt(2.0 / (count - 2));
        // If the trend makes the remainder vanish within one standard deviation, it was measured at an untypical point,
        // so its whole effect counts as a misfit.
        double doubtfulEffect = shrinkage * Vectors.norm(stdGrowth) > 1 ? trendEffect : 0;
        return new RemainderInteraction(
                meanSlopes,
                Vectors.times(shrinkage, stdGrowth),
                Math.max(doubtfulEffect, margin * squaredSensitivity * tangentialScatter / 2));
    }

    /** Tests in four calls whether the gap in g between a low and a high draw changes over two random unit steps. */
    private static boolean isSuspected(
            SubspaceSlice slice, AntitheticPairs pairs, CumulantSensitivity sensitivity, long seed) {
        RetainedSubspace subspace = slice.subspace();
        NormalStream random = new NormalStream(seed);
        List<double[]> locations = List.of(
                Vectors.plus(pairs.location(), 1, random.direction(subspace.size())),
                Vectors.plus(pairs.location(), 1, random.direction(subspace.size())));
        int[] ranked = pairs.drawsByValue();
        int[] draws = {ranked[0], ranked[ranked.length - 1], ranked[1], ranked[ranked.length - 3]};
        double[] values =
                slice.probe().finiteValues(4, k -> subspace.point(locations.get(k / 2), pairs.draw(draws[k])));
        double[] changes = new double[2];
        Arrays.setAll(
                changes,
                k -> values[2 * k + 1] - values[2 * k] - pairs.value(draws[2 * k + 1]) + pairs.value(draws[2 * k]));
        // Divide by 4, since a gap spans about four standard deviations. Multiply by sqrt(size), since a random unit
        // step moves each coordinate by only 1 / sqrt(size).
        return sensitivity.ofShift(Vectors.norm(changes) * Math.sqrt(subspace.size() / 2.0) / 4) > NEGLIGIBLE_MISFIT;
    }
}
