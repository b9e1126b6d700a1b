package io.betapoint.algorithms.region;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Tells in about a dozen calls whether the surface at a far point is that of a known region, which saves a full
 * gradient. It takes the slope along each region's normal, and estimates the norm of the rest of the gradient from the
 * slopes along random vectors.
 */
final class ModeMatching {
    /** Up to this many variables the gradient itself costs little more. */
    static final int MIN_DIMENSION = 24;

    /** Among more regions than this, a point is more often on a further one than on a known one. */
    static final int MAX_REGIONS = 4;

    /** Eight random slopes give the norm within 25%. */
    private static final int RANDOM_SLOPES = 8;

    /**
     * The tangent of the angle, 27 degrees, within which two normals are one mode's. It holds only for a plane that is
     * further out than the design point.
     */
    private static final double MAX_TANGENT = 0.5;

    /** The same where the tangent plane is too far out to matter in itself, as on the flank of a paraboloid. */
    private static final double MAX_FAR_TANGENT = 2.5;

    /**
     * A surface that bends toward the origin has no tangent plane nearer than its design point. One that is nearer by
     * more than this is another mode's, even with the same normal, as where a rare event weakens the same member.
     */
    private static final double MAX_NEARER = 0.4;

    /** Within this tangent, 11 degrees, two planes of one beta share about two thirds of their probability. */
    private static final double MIN_OWN_TANGENT = 0.2;

    private ModeMatching() {}

    /** The region whose surface this is, if any. A tangent plane beyond {@code far} does not matter in itself. */
    static Optional<FailureRegion> match(
            Observation at, RareEvent event, List<FailureRegion> regions, double far, GradientEstimator gradients) {
        int output = event.governingOutput(at.outputs());
        List<FailureRegion> own = regions.stream()
                .filter(region -> region.furthestPlane(at.u()).output() == output)
                .toList();
        if (own.isEmpty()) {
            return Optional.empty();
        }
        IntFunction<double[]> normal = k -> own.get(k).furthestPlane(at.u()).alpha();
        long seed = (long) (gradients.randomAt(at.u()).uniform() * 0x1p52);
        gradients.expectSlopes(at.u(), 1, k -> Vectors.unit(at.u()));
        gradients.expectSlopes(at.u(), RANDOM_SLOPES, across(normal.apply(0), seed));
        double[] falls = Vectors.times(-event.side().sign(), gradients.slopes(at, output, own.size(), normal));
        int best = IntStream.range(0, falls.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> falls[k]))
                .orElseThrow();
        if (!(falls[best] > 0)) {
            return Optional.empty();
        }
        double[] alpha = normal.apply(best);
        double[] slopes = gradients.slopes(at, output, RANDOM_SLOPES, across(alpha, seed));
        double across = Vectors.norm(slopes) / Math.sqrt(RANDOM_SLOPES);
        double radialFall = -event.side().margin(gradients.slopes(at, output, 1, k -> Vectors.unit(at.u()))[0]);
        double beta =
                (radialFall * Vectors.norm(at.u()) + event.margin(at.outputs())) / Math.hypot(across, falls[best]);
        // A tangent plane as near as the design point, at an angle to it, belongs to a design point of its own.
        boolean turned = across > MIN_OWN_TANGENT * falls[best] && alpha.length <= GradientEstimator.MAX_FULL_DIMENSION;
        return Optional.of(own.get(best))
                .filter(region -> beta > region.beta() + (turned ? MAX_NEARER : -MAX_NEARER))
                .filter(region -> across < (beta > far ? MAX_FAR_TANGENT : MAX_TANGENT) * falls[best]);
    }

    /** Random vectors at right angles to a normal. */
    private static IntFunction<double[]> across(double[] alpha, long seed) {
        return k -> {
            double[] vector = new RandomStream(Seeds.derive(seed, k)).normal(alpha.length);
            return Vectors.plus(vector, -Vectors.dot(vector, alpha), alpha);
        };
    }
}
