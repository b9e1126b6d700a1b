package io.betapoint.algorithms.designpoint;

import io.betapoint.algorithms.sampling.ChiDistribution;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A few standard normal coordinates that g mostly depends on. In few variables they are the variables. In many they are
 * the strong variables, the directions of the design points, and the normal score of the distance in all other
 * directions, through which many small curvatures act.
 */
public final class ReducedCoordinates {
    /** The most that a surrogate can learn from a few hundred points. */
    public static final int MAX_SIZE = 16;

    private static final int MOST_STRONG = 9;
    private static final double LEAST_SHARE = 0.004;
    private static final double NEW_DIRECTION = 0.01;

    private final int dimension;
    private final OrthonormalBasis basis;

    public ReducedCoordinates(int dimension, List<Tangent> designPoints) {
        this.dimension = dimension;
        this.basis = new OrthonormalBasis(dimension);
        List<double[]> normals = designPoints.stream()
                .map(point -> Vectors.unit(point.gradient()))
                .toList();
        int[] strong = dimension <= MAX_SIZE ? IntStream.range(0, dimension).toArray() : strong(normals);
        Arrays.stream(strong).forEach(i -> basis.extend(OrthonormalBasis.axis(dimension, i), 0));
        normals.forEach(normal -> basis.extend(normal, NEW_DIRECTION));
    }

    /** The variables that stand well above an even share at some design point. */
    private int[] strong(List<double[]> normals) {
        double[] shares = new double[dimension];
        normals.forEach(normal -> Arrays.setAll(shares, i -> Math.max(shares[i], normal[i] * normal[i])));
        int room = Math.max(0, Math.min(MOST_STRONG, MAX_SIZE - 1 - normals.size()));
        return Arrays.stream(Vectors.largest(shares, room))
                .filter(i -> shares[i] > Math.max(LEAST_SHARE, 1.5 / dimension))
                .toArray();
    }

    /** The directions, without the distance. */
    public OrthonormalBasis basis() {
        return basis;
    }

    /** Whether a point is known from its features alone. */
    public boolean isComplete() {
        return basis.size() == dimension;
    }

    public int size() {
        return basis.size() + (isComplete() ? 0 : 1);
    }

    /** The features of the typical points that share this one's coordinates along the directions. */
    public double[] about(double[] u) {
        return Arrays.copyOf(basis.coordinates(u), size());
    }

    /** A standard normal point, given its features. */
    public double[] point(double[] features, RandomStream random) {
        return isComplete()
                ? basis.point(features)
                : point(
                        features,
                        new ChiDistribution(dimension - basis.size()).position(features[basis.size()]),
                        random);
    }

    /** Another point with the same features. */
    public double[] likeness(double[] u, RandomStream random) {
        return point(basis.coordinates(u), Vectors.norm(basis.remainder(u)), random);
    }

    private double[] point(double[] coordinates, double distance, RandomStream random) {
        double[] rest = basis.remainder(random.normal(dimension));
        return Vectors.plus(basis.point(coordinates), distance / Vectors.norm(rest), rest);
    }
}
