package io.betapoint.reduction.sketch;

import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import io.betapoint.numerics.search.Iterate;
import java.util.Arrays;
import java.util.List;

/**
 * How the rest's effect changes across the frame, as where a load multiplies a sum of weak variables. The frame's
 * gradient is taken at a few draws and regressed on their values. A common factor on the rest's effect shows as a
 * trend, which {@link Rest} carries. Scatter about the trend is an interaction that it cannot carry.
 *
 * @param rest the rest with that trend
 * @param misfit a rough size of the error in ln pf that the scatter causes
 */
record Interaction(Rest rest, double misfit) {
    private static final int DRAWS = 6;

    /** The relative change of pf below which a first look ends the matter. */
    private static final double NEGLIGIBLE = 0.005;

    static Interaction of(Response response, Pairs pairs, Iterate at, long seed) {
        Slice slice = response.slice();
        int[] ranked = pairs.ranked();
        Leverage leverage = Leverage.at(at);
        if (at.isFlat() || slice.frame().size() == 0 || !isSuspected(slice, pairs, ranked, leverage, seed)) {
            return new Interaction(response.rest(), 0);
        }
        int size = slice.frame().size();
        double[] x = pairs.place();
        double mean = pairs.moments().mean();
        double[] values = new double[DRAWS];
        double[][] slopes = new double[size][DRAWS];
        for (int j = 0; j < DRAWS; j++) {
            // From the 5% to the 95% point of the draws, and so with their spread but without an outlier.
            int draw = ranked[(int) (ranked.length * (0.05 + 0.9 * j / (DRAWS - 1)))];
            values[j] = (pairs.value(draw) - mean) / at.slope();
            double[] gradient = slice.at(pairs.draw(draw)).roughGradient(x);
            for (int i = 0; i < size; i++) {
                slopes[i][j] = gradient[i] / at.slope();
            }
        }
        double level = Arrays.stream(values).sum() / DRAWS;
        double[] centred = Arrays.stream(values).map(value -> value - level).toArray();
        double spread = Vectors.dot(centred, centred);
        double[] growth = new double[size];
        double[] typical = new double[size];
        double[][] strays = new double[DRAWS][size];
        for (int i = 0; i < size; i++) {
            growth[i] = spread > 1e-12 ? Vectors.dot(centred, slopes[i]) / spread : 0;
            typical[i] = Arrays.stream(slopes[i]).sum() / DRAWS - growth[i] * level;
            for (int j = 0; j < DRAWS; j++) {
                strays[j][i] = slopes[i][j] - typical[i] - growth[i] * values[j];
            }
        }
        double[] normal = Arrays.copyOf(at.alpha(), size);
        double scatter = 0;
        double bending = 0;
        for (double[] stray : strays) {
            scatter += Vectors.dot(stray, stray) / (DRAWS - 2);
            // A change of slope along the surface's normal leaves the surface where it is.
            bending += (Vectors.dot(stray, stray) - Math.pow(Vectors.dot(stray, normal), 2)) / (DRAWS - 2);
        }
        // A trend that chance could have made is shrunk away.
        double trend = Vectors.dot(growth, growth) * spread;
        double trust = trend > 2 * scatter ? 1 - 2 * scatter / trend : 0;
        double[] tilt = Vectors.plus(Vectors.times(at.slope(), typical), -1, slice.roughGradient(x));
        return new Interaction(
                response.rest().varying(tilt, Vectors.times(trust, growth)),
                Math.pow(leverage.ofShift(at.slope()), 2) * bending / 2);
    }

    /** Twice, in two calls: whether the gap between a low and a high draw changes over a random step. */
    private static boolean isSuspected(Slice slice, Pairs pairs, int[] ranked, Leverage leverage, long seed) {
        Frame frame = slice.frame();
        NormalStream random = new NormalStream(seed);
        List<double[]> places = List.of(
                Vectors.plus(pairs.place(), 1, random.direction(frame.size())),
                Vectors.plus(pairs.place(), 1, random.direction(frame.size())));
        int[] draws = {ranked[0], ranked[ranked.length - 1], ranked[1], ranked[ranked.length - 2]};
        double[] values = slice.probe().finite(4, k -> frame.point(places.get(k / 2), pairs.draw(draws[k])));
        double[] changes = new double[2];
        Arrays.setAll(
                changes,
                k -> values[2 * k + 1] - values[2 * k] - pairs.value(draws[2 * k + 1]) + pairs.value(draws[2 * k]));
        // The gaps are about four standard deviations, and a unit step is short in each coordinate.
        return leverage.ofShift(Vectors.norm(changes) * Math.sqrt(frame.size() / 2.0) / 4) > NEGLIGIBLE;
    }
}
