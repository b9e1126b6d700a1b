package io.betapoint.coordinator.sensitivity;

import io.betapoint.api.Analysis;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.space.RandomVector;
import io.betapoint.probability.transform.DiscreteVariables;
import io.betapoint.probability.transform.Transformation;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The Sobol indices of the failure indicator, from what an estimate already holds, with a note on their source or on
 * why they are missing. They are the same for the safe region, so the rarer of the two is used.
 */
public record SobolIndices(Map<String, Result.Sobol> byVariable, Optional<String> note) {
    /**
     * The tangent planes stand for the failure region if they give its probability within this factor. It admits the
     * usual effect of curvature, and excludes a mirrored region that was not found, which doubles pf.
     */
    private static final double MAX_PLANE_ERROR = 1.5;

    /** The noise of an index grows with the odds of the sampled event, and at this probability it has tripled. */
    private static final double MAX_SAMPLED_PROBABILITY = 0.75;

    /** The most points that are drawn beyond the planes. An index then has an error of about 0.005. */
    private static final int MAX_POINTS = 20_000;

    /** Bounds the points times the variables times the planes, to keep the work to about a second. */
    private static final double MAX_WORK = 2e7;

    public static SobolIndices of(RandomVector variables, Estimate estimate, Analysis analysis) {
        if (!analysis.sensitivities() || !Double.isFinite(estimate.beta())) {
            return new SobolIndices(Map.of(), Optional.empty());
        }
        if (estimate.status() == Status.INCONCLUSIVE || estimate.figures().containsKey(Result.BOUND)) {
            return withheld("pf itself is not known");
        }
        DiscreteVariables discrete = variables.discreteVariables();
        if (!discrete.separable().isEmpty() || !discrete.coupled().isEmpty()) {
            return withheld("some variables are discrete");
        }
        return of(variables.transformation(), estimate, Seeds.derive(analysis.seed(), -2));
    }

    private static SobolIndices of(Transformation transformation, Estimate estimate, long seed) {
        int dimension = transformation.dimension();
        double rarer = StandardNormal.cdf(-Math.abs(estimate.beta()));
        List<Tangent> points = hasAllSlopes(estimate, dimension) ? estimate.designPoints() : List.of();
        boolean independent = transformation.isIndependent();
        if (independent && points.size() == 1 && explains(points.get(0), estimate.beta())) {
            return ofHalfSpace(transformation, points.get(0), estimate.beta());
        }
        List<WeightedPoint> samples = estimate.support().region().stream()
                .filter(point -> point.u().length == dimension)
                .toList();
        boolean sampled = samples.size() >= Sensitivities.MIN_REGION_SAMPLES
                && Math.abs(weight(samples)) <= MAX_SAMPLED_PROBABILITY;
        List<WeightedPoint> beyond = beyond(points, estimate.beta(), dimension, seed);
        boolean linear = agree(weight(beyond), rarer);
        if (!sampled && !linear) {
            return withheld("they need " + Sensitivities.MIN_REGION_SAMPLES + " failure samples at a pf below "
                    + MAX_SAMPLED_PROBABILITY + ", or design points whose tangent planes account for pf");
        }
        double[] first = firstOrder(transformation, sampled ? samples : beyond);
        double[] total = new double[dimension];
        if (independent && linear) {
            TangentPlanes planes = new TangentPlanes(points);
            double scale = 1 / (weight(beyond) * (1 - rarer));
            for (WeightedPoint point : beyond) {
                total = Vectors.plus(total, scale * point.weight(), planes.chancesOfLeaving(point.u()));
            }
        } else {
            Arrays.fill(total, Double.NaN);
        }
        String totals = !independent
                ? "; dependent variables have no total ones"
                : !linear
                        ? "; the total ones need design points whose tangent planes account for pf"
                        : sampled ? ", and the total ones from the tangent planes" : ", as are the total ones";
        return named(
                transformation,
                first,
                total,
                "the first-order Sobol indices are from "
                        + (sampled ? samples.size() + " failure samples" : "the tangent planes") + totals);
    }

    /** False if a reduction has left variables out of the design points, whose planes would then hide their effect. */
    private static boolean hasAllSlopes(Estimate estimate, int dimension) {
        int kept = estimate.kept().map(own -> own.variables().size()).orElse(dimension);
        return kept == dimension
                || estimate.designPoints().stream()
                        .allMatch(point -> Arrays.stream(point.gradient())
                                        .filter(slope -> slope != 0)
                                        .count()
                                > kept);
    }

    private static boolean explains(Tangent point, double beta) {
        double side = beta < 0 ? 1 : -1;
        return agree(StandardNormal.cdf(side * point.beta()), StandardNormal.cdf(side * beta));
    }

    private static boolean agree(double one, double other) {
        return Math.abs(Math.log(one / other)) <= Math.log(MAX_PLANE_ERROR);
    }

    private static SobolIndices ofHalfSpace(Transformation transformation, Tangent point, double beta) {
        HalfSpaceIndices indices = new HalfSpaceIndices(beta);
        double[] alpha = Vectors.unit(point.gradient());
        return named(
                transformation,
                Arrays.stream(alpha).map(indices::first).toArray(),
                Arrays.stream(alpha).map(indices::total).toArray(),
                "the Sobol indices are those of the tangent plane at the design point");
    }

    /** A sample of the planes' union. Empty if they do not all face the same way, or if it would be too small. */
    private static List<WeightedPoint> beyond(List<Tangent> points, double beta, int dimension, long seed) {
        int count = (int) Math.min(MAX_POINTS, MAX_WORK / dimension / (points.size() + 1));
        boolean usable = !points.isEmpty()
                && count >= Sensitivities.MIN_REGION_SAMPLES
                && StandardNormal.cdf(-Math.abs(points.get(0).beta())) > 0
                && points.stream().allMatch(point -> (point.beta() < 0) == (beta < 0));
        return usable ? new TangentPlanes(points).sample(count, seed) : List.of();
    }

    private static double weight(List<WeightedPoint> points) {
        return points.stream().mapToDouble(WeightedPoint::weight).sum();
    }

    private static double[] firstOrder(Transformation transformation, List<WeightedPoint> points) {
        double sum = weight(points);
        double[] weights =
                points.stream().mapToDouble(point -> point.weight() / sum).toArray();
        List<double[]> scores = points.stream()
                .map(point -> transformation.normalScores(point.u()))
                .toList();
        double[] first = new double[transformation.dimension()];
        Arrays.setAll(
                first,
                i -> FirstOrderIndex.of(scores.stream().mapToDouble(z -> z[i]).toArray(), weights, Math.abs(sum)));
        return first;
    }

    private static SobolIndices named(Transformation transformation, double[] first, double[] total, String note) {
        Map<String, Result.Sobol> indices = new LinkedHashMap<>();
        for (int i = 0; i < first.length; i++) {
            // The two come from different samples, whose noise must not put the total index below the first-order one.
            indices.put(
                    transformation.names().get(i),
                    new Indices(finite(first[i]), finite(Math.min(1, Math.max(first[i], total[i])))));
        }
        return new SobolIndices(Collections.unmodifiableMap(indices), Optional.of(note));
    }

    private static OptionalDouble finite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    private static SobolIndices withheld(String reason) {
        return new SobolIndices(Map.of(), Optional.of("there are no Sobol indices, since " + reason));
    }

    private record Indices(OptionalDouble first, OptionalDouble total) implements Result.Sobol {}
}
