package io.betapoint.method.auto;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tests the gradient of a design point that was found under a reduction. That keeps the dropped variables' slopes from
 * the origin, but a stiffness, say, counts for more under the design load. Any error is noise to a surrogate.
 */
final class TangentCheck {
    /** These random slopes give the size of the error to about 30%. */
    private static final int DIRECTIONS = 6;

    /**
     * On the dome example, an error a little above this share of the gradient makes the check twice as long or more.
     */
    private static final double MAX_ERROR = 0.012;

    private TangentCheck() {}

    /** The point as it is, or with the model's own gradient there if that differs. */
    static Tangent corrected(Tangent point, LimitState g, long seed) {
        double[] u = point.u();
        double[] gradient = point.gradient();
        RandomStream random = new RandomStream(seed);
        double[] normal = Vectors.unit(gradient);
        try {
            double step = g.step(u);
            List<double[]> moves = Stream.generate(() -> random.normal(u.length))
                    .limit(DIRECTIONS)
                    .map(move -> Vectors.plus(move, -Vectors.dot(move, normal), normal))
                    .toList();
            double[] values =
                    g.values(Stream.concat(Stream.of(u), moves.stream().map(move -> Vectors.plus(u, step, move)))
                            .toList());
            double[] slopes = IntStream.rangeClosed(1, DIRECTIONS)
                    .mapToDouble(k -> (values[k] - values[0]) / step)
                    .toArray();
            return Vectors.norm(slopes) / Math.sqrt(DIRECTIONS) > MAX_ERROR * Vectors.norm(gradient)
                    ? new Tangent(u, g.gradient(u), point.beta())
                    : point;
        } catch (NotANumberException e) {
            return point;
        }
    }
}
