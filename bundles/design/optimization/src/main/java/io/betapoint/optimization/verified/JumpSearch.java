package io.betapoint.optimization.verified;

import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.Vectors;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the jump of g that bounds a failure region, as at a threshold in the model or at a rare state of a discrete
 * variable. The gradient does not point at such a region, so a search that followed it would leave the region behind.
 */
final class JumpSearch {
    /**
     * A design point on a smooth surface lies along its gradient. This many standard deviations aside suggest a jump.
     */
    private static final double MIN_OFFSET = 1;

    /** The jump is located to this width, which leaves the probability beyond it within 3%. */
    private static final double WIDTH = 0.02;

    /** A change of g across that width is a jump if it is worth this many standard deviations. */
    private static final double MIN_JUMP = 0.3;

    private JumpSearch() {}

    /**
     * The jump between a failing face's point and its axis. It is first looked for along one variable, as most are.
     *
     * @param g the face's limit state at the current design
     */
    static Optional<LinearizedFace> behind(LinearizedFace face, LimitState g) {
        double[] aside = Vectors.plus(face.point, -Vectors.dot(face.point, face.normal), face.normal);
        int strongest = Vectors.largest(aside, 1)[0];
        double[] axis = Vectors.times(Math.signum(aside[strongest]), OrthonormalBasis.axis(aside.length, strongest));
        return Vectors.norm(aside) < MIN_OFFSET
                ? Optional.empty()
                : along(axis, face, g).or(() -> along(Vectors.unit(aside), face, g));
    }

    private static Optional<LinearizedFace> along(double[] direction, LinearizedFace face, LimitState g) {
        double start = Vectors.dot(face.point, direction);
        DoubleUnaryOperator value = t -> g.value(Vectors.plus(face.point, t - start, direction));
        double failed = start;
        double safe = 0;
        if (value.applyAsDouble(safe) <= 0) {
            return Optional.empty();
        }
        DoubleBinaryOperator change = (a, b) -> (value.applyAsDouble(a) - value.applyAsDouble(b)) / face.slope();
        while (failed - safe > WIDTH && change.applyAsDouble(safe, failed) > MIN_JUMP) {
            double middle = (safe + failed) / 2;
            safe = value.applyAsDouble(middle) > 0 ? middle : safe;
            failed = safe == middle ? failed : middle;
        }
        return change.applyAsDouble(safe, failed) > MIN_JUMP
                ? Optional.of(face.jump(direction, (safe + failed) / 2))
                : Optional.empty();
    }
}
