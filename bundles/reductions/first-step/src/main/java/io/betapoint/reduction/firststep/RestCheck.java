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
import java.util.function.Supplier;

/**
 * Tests in five calls what the reduction assumes: that the dropped variables act at the design point as they did at the
 * origin. One call measures their slope along the first step. Two antithetic pairs move them all by one standard
 * deviation: a pair's mean shows their curvature, and its difference any slope in other directions. The figure that
 * these imply is too rough to report as pf, and good enough to raise a doubt.
 */
final class RestCheck {
    private static final int PAIRS = 2;
    private static final double STEP = 0.01;
    private static final double AGREEMENT = 1.1;

    private final LimitState g;
    private final Split split;
    private final Context context;

    RestCheck(LimitState g, Split split, Context context) {
        this.g = g;
        this.split = split;
        this.context = context;
    }

    Optional<Warning> ofFirstStep() {
        double[] point = split.subspace().expand(new double[0]);
        return compare(split.origin.beta(), () -> impliedBeta(point, g.value(point), 0));
    }

    Optional<Warning> of(Estimate reduced) {
        if (!Double.isFinite(reduced.beta())) {
            return Optional.empty();
        }
        Optional<Tangent> nearest = reduced.designPoints().stream().findFirst();
        double[] point = split.subspace().expand(nearest.map(Tangent::u).orElseGet(split.subspace()::start));
        double slope = Vectors.norm(
                nearest.map(Tangent::gradient).orElseGet(() -> Vectors.select(split.origin.gradient(), split.kept)));
        return compare(split.wholeBeta(reduced.beta()), () -> impliedBeta(point, slope * reduced.beta(), slope));
    }

    private static Optional<Warning> compare(double beta, Supplier<Double> impliedBeta) {
        FailureProbability implied;
        try {
            implied = FailureProbability.ofBeta(impliedBeta.get());
        } catch (StoppedException | NotANumberException e) {
            return Optional.of(new Warning("reduction-unchecked", "the reduction was not tested: " + e.getMessage()));
        }
        if (implied.ratioTo(FailureProbability.ofBeta(beta)) <= AGREEMENT) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "reduction-doubtful",
                "the dropped variables matter more than the reduction assumes: a rough test of them suggests a pf of "
                        + implied + "; run without the reduction, or check by sampling"));
    }

    /** beta of a linear g whose kept variables contribute this mean and standard deviation. */
    private double impliedBeta(double[] point, double keptMean, double keptStd) {
        boolean sloped = Vectors.norm(split.restAlpha) > 0;
        double[] direction = sloped ? Vectors.unit(split.restAlpha) : split.restAlpha;
        List<double[]> probes = new ArrayList<>(List.of(point, Vectors.plus(point, STEP, direction)));
        double[] alongDirection = new double[PAIRS];
        for (int pair = 0; pair < PAIRS; pair++) {
            double[] signs = signs();
            alongDirection[pair] = Vectors.dot(signs, direction);
            probes.add(Vectors.plus(point, 1, signs));
            probes.add(Vectors.plus(point, -1, signs));
        }
        double[] values = g.values(probes);
        double slope = (values[0] - values[1]) / STEP;
        double shift = 0;
        double[] stray = new double[PAIRS];
        for (int pair = 0; pair < PAIRS; pair++) {
            double plus = values[2 + 2 * pair];
            double minus = values[3 + 2 * pair];
            shift += ((plus + minus) / 2 - values[0]) / PAIRS;
            stray[pair] = (plus - minus) / 2 + slope * alongDirection[pair];
        }
        double std = Vectors.norm(new double[] {keptStd, slope, Vectors.norm(stray) / Math.sqrt(PAIRS)});
        return (keptMean + slope * split.restBeta + shift) / std;
    }

    private double[] signs() {
        double[] random = new NormalStream(context.nextSeed()).direction(g.dimension());
        return Vectors.replace(
                Arrays.stream(random).map(Math::signum).toArray(), split.kept, new double[split.kept.length]);
    }
}
