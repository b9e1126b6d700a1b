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
 * A few standard normal coordinates on which g mostly depends. In few variables they are the variables themselves. In
 * many they are the strong variables, the directions of the design points, and the normal score of the distance in all
 * other directions, which carries the sum of many small curvatures.
 */
public final class ReducedCoordinates {
    /** The most coordinates, which is about as many as a surrogate can learn from a few hundred points. */
    public static final int MAX_SIZE = 16;

    /** This leaves room within {@link #MAX_SIZE} for the directions of six design points and for the distance. */
    private static final int MAX_STRONG_VARIABLES = 9;
    /** A variable with a smaller squared direction cosine changes beta by under 0.2%, and needs no axis of its own. */
    private static final double MIN_IMPORTANCE = 0.004;
    /** A design point's direction is added if it leaves the basis by this angle, ten times a search's tolerance. */
    private static final double MIN_NEW_DIRECTION = 0.01;

    /** A strong variable has this multiple of an even share, so that none is chosen where all are alike. */
    private static final double MIN_IMPORTANCE_RATIO = 1.5;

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
        normals.forEach(normal -> basis.extend(normal, MIN_NEW_DIRECTION));
    }

    /** The variables that stand well above an even share at some design point. */
    private int[] strong(List<double[]> normals) {
        double[] shares = new double[dimension];
        normals.forEach(normal -> Arrays.setAll(shares, i -> Math.max(shares[i], normal[i] * normal[i])));
        int room = Math.max(0, Math.min(MAX_STRONG_VARIABLES, MAX_SIZE - 1 - normals.size()));
        return Arrays.stream(Vectors.largest(shares, room))
                .filter(i -> shares[i] > Math.max(MIN_IMPORTANCE, MIN_IMPORTANCE_RATIO / dimension))
                .toArray();
    }

    /** The basis of the linear coordinates, which are all but the distance. */
    public OrthonormalBasis basis() {
        return basis;
    }

    /** Whether the basis spans the whole space, so that the reduced coordinates determine a point. */
    public boolean isComplete() {
        return basis.size() == dimension;
    }

    public int size() {
        return basis.size() + (isComplete() ? 0 : 1);
    }

    /** The reduced coordinates of a point, with the distance in the other directions set to its median. */
    public double[] about(double[] u) {
        return Arrays.copyOf(basis.coordinates(u), size());
    }

    /** Draws a standard normal point that has the given reduced coordinates. */
    public double[] point(double[] reduced, RandomStream random) {
        return isComplete()
                ? basis.point(reduced)
                : point(reduced, new ChiDistribution(dimension - basis.size()).position(reduced[basis.size()]), random);
    }

    /** Draws another point with the same reduced coordinates as this one. */
    public double[] likeness(double[] u, RandomStream random) {
        return point(basis.coordinates(u), Vectors.norm(basis.remainder(u)), random);
    }

    private double[] point(double[] coordinates, double distance, RandomStream random) {
        double[] rest = basis.remainder(random.normal(dimension));
        return Vectors.plus(basis.point(coordinates), distance / Vectors.norm(rest), rest);
    }
}
