package io.betapoint.api.model;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The ability of a {@link Model} whose outputs come from the solution d of linear equations K(x) d = F(x), with
 * K = sum a_l(x) K_l symmetric and positive definite, and F = sum b_m(x) F_m. The terms K_l and F_m are fixed, and stay
 * with the model. All vectors have one length, and are zero where a support holds. Using this counts as no model call.
 */
@ConsumerType
public interface AffineModel {
    int stiffnessTerms();

    int loadTerms();

    /** A new evaluator from x to each a_l and then each b_m. It writes NaN where the model has no solution. */
    Evaluator coefficients(int capacity);

    /** The sum of the K_l d, each times its weight. */
    double[] resistance(double[] weights, double[] d);

    /** The sum of the F_m, each times its weight. */
    double[] load(double[] weights);

    /** Each left' K_l right. */
    double[] energies(double[] left, double[] right);

    /** Each d' F_m. */
    double[] works(double[] d);

    /** Solves with the weighted sum of the K_l. Empty if that is not positive definite. */
    Optional<double[]> solve(double[] weights, double[] forces);

    /**
     * A new evaluator of the model's outputs at a given solution. Its inputs are x, and then the amplitude of each
     * vector of the basis.
     */
    Evaluator outputs(List<double[]> basis, int capacity);

    /** The output of which the user wants a map. */
    default Optional<NodalField> field() {
        return Optional.empty();
    }
}
