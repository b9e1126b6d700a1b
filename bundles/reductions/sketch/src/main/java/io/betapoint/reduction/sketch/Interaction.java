package io.betapoint.reduction.sketch;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How the rest's effect changes across the frame, as where a load multiplies a sum of weak variables. The frame's
 * gradient is taken at a few draws and regressed on their values. A common factor on the rest's effect shows as a
 * trend, which {@link Rest} carries. Scatter about the trend is an interaction that it cannot carry.
 */
final class Interaction {
    private static final int FEW_DRAWS = 6;
    private static final int MANY_DRAWS = 21;

    /** The relative change of pf below which a look ends the matter. */
    private static final double NEGLIGIBLE = 0.005;

    private final double[] tilt;
    private final double[] growth;
    private final double misfit;

    private Interaction(double[] tilt, double[] growth, double misfit) {
        this.tilt = tilt;
        this.growth = growth;
        this.misfit = misfit;
    }

    /** Looks closer only as long as there is something to see. */
    static Optional<Interaction> of(Slice slice, Pairs pairs, Linearization at, long seed) {
        if (at.isFlat() || slice.frame().size() == 0 || !isSuspected(slice, pairs, Leverage.at(at), seed)) {
            return Optional.empty();
        }
        Interaction first = regressed(slice, pairs, at, FEW_DRAWS);
        return Optional.of(first.misfit > NEGLIGIBLE ? regressed(slice, pairs, at, MANY_DRAWS) : first);
    }

    Rest appliedTo(Rest rest) {
        return rest.varying(tilt, growth);
    }

    /** The relative growth of the rest's scatter per unit of distance along a surface with this normal. */
    double growthAcross(double[] normal) {
        return Math.sqrt(Math.max(0, Vectors.dot(growth, growth) - Math.pow(Vectors.dot(growth, normal), 2)));
    }

    /** A rough size of the error in ln pf that the scatter about the trend causes. */
    double misfit() {
        return misfit;
    }

    private static Interaction regressed(Slice slice, Pairs pairs, Linearization at, int count) {
        int size = slice.frame().size();
        // One of each pair as far as they go, since the two of a pair show the same scatter.
        int[] draws = IntStream.range(0, count)
                .map(j -> j < pairs.count() ? 2 * j : 2 * (j - pairs.count()) + 1)
                .toArray();
        double[][] slopes = slice.roughGradients(pairs.place(), count, j -> pairs.draw(draws[j]));
        double mean = pairs.moments().mean();
        double[] values = Arrays.stream(draws)
                .mapToDouble(draw -> (pairs.value(draw) - mean) / at.slope())
                .toArray();
        double[] centred = Spread.centred(values);
        double spread = Vectors.dot(centred, centred);
        double[] growth = new double[size];
        double[] typical = new double[size];
        double[] normal = at.alpha();
        double[] alongNormal = new double[count];
        double scatter = 0;
        for (int i = 0; i < size; i++) {
            int coordinate = i;
            double[] slope = Arrays.stream(slopes)
                    .mapToDouble(row -> row[coordinate] / at.slope())
                    .toArray();
            growth[i] = spread > 1e-12 ? Vectors.dot(centred, slope) / spread : 0;
            typical[i] = Spread.mean(slope) - growth[i] * Spread.mean(values);
            double[] stray = Vectors.plus(Spread.centred(slope), -growth[i], centred);
            scatter += Vectors.dot(stray, stray) / (count - 2);
            alongNormal = Vectors.plus(alongNormal, normal[i], stray);
        }
        // A change of slope along the surface's normal leaves the surface where it is.
        double bending = scatter - Vectors.dot(alongNormal, alongNormal) / (count - 2);
        // A trend that chance could have made is shrunk away.
        double trend = Vectors.dot(growth, growth) * spread;
        double trust = trend > 3 * scatter ? 1 - 3 * scatter / trend : 0;
        double[] tilt = Vectors.plus(Vectors.times(at.slope(), typical), -1, slice.roughGradient(pairs.place()));
        double lever = Math.pow(Leverage.at(at).ofShift(at.slope()), 2);
        double carried =
                lever * Math.pow(trust * Vectors.norm(growth) * pairs.moments().std() / at.slope(), 2);
        // A trend so steep would make a design point of its own, far from all that was measured.
        if (carried > 1) {
            return new Interaction(new double[size], new double[size], carried);
        }
        // So few draws may underrate the scatter by this much.
        double margin = 1 + 1.5 * Math.sqrt(2.0 / (count - 2));
        // A rest that vanishes within a standard deviation was measured at an untypical place, so its trend is in
        // doubt.
        double doubted = trust * Vectors.norm(growth) > 1 ? carried : 0;
        return new Interaction(tilt, Vectors.times(trust, growth), Math.max(doubted, margin * lever * bending / 2));
    }

    /** Twice, in two calls: whether the gap between a low and a high draw changes over a random step. */
    private static boolean isSuspected(Slice slice, Pairs pairs, Leverage leverage, long seed) {
        Frame frame = slice.frame();
        NormalStream random = new NormalStream(seed);
        List<double[]> places = List.of(
                Vectors.plus(pairs.place(), 1, random.direction(frame.size())),
                Vectors.plus(pairs.place(), 1, random.direction(frame.size())));
        int[] ranked = pairs.ranked();
        int[] draws = {ranked[0], ranked[ranked.length - 1], ranked[1], ranked[ranked.length - 3]};
        double[] values = slice.probe().finite(4, k -> frame.point(places.get(k / 2), pairs.draw(draws[k])));
        double[] changes = new double[2];
        Arrays.setAll(
                changes,
                k -> values[2 * k + 1] - values[2 * k] - pairs.value(draws[2 * k + 1]) + pairs.value(draws[2 * k]));
        // The gaps are about four standard deviations, and a unit step is short in each coordinate.
        return leverage.ofShift(Vectors.norm(changes) * Math.sqrt(frame.size() / 2.0) / 4) > NEGLIGIBLE;
    }
}
