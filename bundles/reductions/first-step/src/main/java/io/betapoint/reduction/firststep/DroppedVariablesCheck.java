package io.betapoint.reduction.firststep;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * Tests, in five model calls, the reduction's assumption that the dropped variables act at the design point as they did
 * at the origin.
 *
 * <p>One call measures their slope along the first step. Two antithetic pairs move each of them by one standard
 * deviation: a pair's mean shows their curvature, and its difference shows any slope in other directions. The pf that
 * these imply is too noisy to report, so it only decides whether to warn.
 */
final class DroppedVariablesCheck {
    /** The check must stay cheap beside the method, so it takes only enough pairs not to depend on a single draw. */
    private static final int ANTITHETIC_PAIRS = 2;

    /** The forward step in standard deviations: short beside the curvature of g, and long beside its rounding. */
    private static final double DIFFERENCE_STEP = 0.01;

    /** The check warns if its pf differs by more than this factor. Ten percent is a judgement of what users notice. */
    private static final double MAX_PF_RATIO = 1.1;

    private final LimitState g;
    private final VariablePartition partition;
    private final Context context;

    DroppedVariablesCheck(LimitState g, VariablePartition partition, Context context) {
        this.g = g;
        this.partition = partition;
        this.context = context;
    }

    Optional<Warning> ofFirstStep() {
        double[] point = partition.subspace().expand(new double[0]);
        return compare(partition.origin.beta(), () -> impliedBeta(point, atPoint -> atPoint, 0));
    }

    Optional<Warning> of(Estimate reduced) {
        if (!Double.isFinite(reduced.beta())) {
            return Optional.empty();
        }
        Optional<Tangent> nearest = reduced.designPoints().stream().findFirst();
        double[] point = partition.subspace().expand(nearest.map(Tangent::u).orElseGet(partition.subspace()::start));
        double slope = Vectors.norm(nearest.map(Tangent::gradient)
                .orElseGet(() -> Vectors.select(partition.origin.gradient(), partition.kept)));
        return compare(
                partition.fullBeta(reduced.beta()), () -> impliedBeta(point, atPoint -> slope * reduced.beta(), slope));
    }

    private static Optional<Warning> compare(double beta, Supplier<Double> impliedBeta) {
        FailureProbability implied;
        try {
            implied = FailureProbability.ofBeta(impliedBeta.get());
        } catch (StoppedException | NotANumberException e) {
            return Optional.of(new Warning("reduction-unchecked", "the reduction was not tested: " + e.getMessage()));
        }
        if (implied.ratioTo(FailureProbability.ofBeta(beta)) <= MAX_PF_RATIO) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "reduction-doubtful",
                "the dropped variables matter more than the reduction assumes: a rough test of them suggests a pf of "
                        + implied + "; run without the reduction, or check by sampling"));
    }

    /**
     * The reliability index of a linear g in which the kept variables have this mean and standard deviation.
     *
     * @param keptMean is given g at the point
     */
    private double impliedBeta(double[] point, DoubleUnaryOperator keptMean, double keptStd) {
        boolean hasSlope = Vectors.norm(partition.droppedAlpha) > 0;
        double[] direction = hasSlope ? Vectors.unit(partition.droppedAlpha) : partition.droppedAlpha;
        List<double[]> probes = new ArrayList<>(List.of(point, Vectors.plus(point, DIFFERENCE_STEP, direction)));
        double[] alongDirection = new double[ANTITHETIC_PAIRS];
        for (int pair = 0; pair < ANTITHETIC_PAIRS; pair++) {
            double[] signs = randomSigns();
            alongDirection[pair] = Vectors.dot(signs, direction);
            probes.add(Vectors.plus(point, 1, signs));
            probes.add(Vectors.plus(point, -1, signs));
        }
        double[] values = g.values(probes);
        if (!Vectors.isFinite(values)) {
            throw new NotANumberException(
                    "the limit state has no finite value where the dropped variables vary; use auto");
        }
        double slope = (values[0] - values[1]) / DIFFERENCE_STEP;
        double shift = 0;
        double[] offAxis = new double[ANTITHETIC_PAIRS];
        for (int pair = 0; pair < ANTITHETIC_PAIRS; pair++) {
            double plus = values[2 + 2 * pair];
            double minus = values[3 + 2 * pair];
            shift += ((plus + minus) / 2 - values[0]) / ANTITHETIC_PAIRS;
            offAxis[pair] = (plus - minus) / 2 + slope * alongDirection[pair];
        }
        double std = Vectors.norm(new double[] {keptStd, slope, Vectors.norm(offAxis) / Math.sqrt(ANTITHETIC_PAIRS)});
        return (keptMean.applyAsDouble(values[0]) + slope * partition.droppedBeta + shift) / std;
    }

    private double[] randomSigns() {
        double[] random = new NormalStream(context.nextSeed()).direction(g.dimension());
        return Vectors.replace(
                Arrays.stream(random).map(Math::signum).toArray(), partition.kept, new double[partition.kept.length]);
    }
}
