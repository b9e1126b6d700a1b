package io.betapoint.algorithms.region;

import io.betapoint.algorithms.sampling.FailedCallShare;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.algorithms.sampling.SampleMean;
import io.betapoint.api.Warning;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Weighs the points at which the model had no value. Nobody knows whether the structure fails there, so a figure is
 * verified only if they are far less likely than failure. Their boundary is found as that of a jump.
 */
final class UndefinedRegions {

    /** Each plane costs at least 2 n calls, and a model seldom has more causes of failing than this. */
    private static final int MAX_PLANES = 3;

    /** These give the probability beyond the planes to about 25%, which is enough to compare it with pf. */
    private static final int SAMPLES = 80;

    private final CallArchive archive;
    private final Observation safePoint;
    private final RandomStream random;
    private final List<TangentPlane> planes = new ArrayList<>();
    private int attempts;

    UndefinedRegions(CallArchive archive, Observation safePoint, RandomStream random) {
        this.archive = archive;
        this.safePoint = safePoint;
        this.random = random;
    }

    /** The planes that bound the points without a value so far. */
    List<TangentPlane> planes() {
        for (Observation call : archive.undefined()) {
            if (attempts < MAX_PLANES
                    && safePoint.u().length <= GradientEstimator.MAX_FULL_DIMENSION
                    && planes.stream().allMatch(plane -> plane.distance(call.u()) > 0)) {
                attempts++;
                BoundaryBracket bracket = new BoundaryBracket(archive, RareEvent.NO_VALUE, call, safePoint);
                JumpNormal.at(bracket, RareEvent.NO_VALUE, List.of(), archive).ifPresent(planes::add);
            }
        }
        return List.copyOf(planes);
    }

    /** A warning if the points without a value so far could move a probability with this reliability index. */
    Optional<Warning> warning(double beta) {
        double allowed = FailedCallShare.MAX_BORNE * StandardNormal.cdf(-beta);
        List<double[]> centres = planes().stream()
                .filter(plane -> StandardNormal.cdf(-plane.beta()) > allowed)
                .map(plane -> Vectors.times(plane.beta(), plane.alpha()))
                .toList();
        double probability = centres.isEmpty() ? 0 : probability(GaussianMixture.about(centres));
        if (probability <= allowed) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                RegionSearch.UNDEFINED,
                "the model has no value in a region with a probability of about "
                        + FailureProbability.ofPf(Math.min(1, probability)) + ", which may fail too: "
                        + archive.firstError().map(Throwable::getMessage).orElse("")));
    }

    /** A plane overstates a region that is a corner, so its probability is sampled. */
    private double probability(GaussianMixture density) {
        List<double[]> points =
                Stream.generate(() -> density.draw(random)).limit(SAMPLES).toList();
        double[][] outputs = archive.callWithoutKeeping(SAMPLES, points::get);
        SampleMean scores = new SampleMean();
        for (int k = 0; k < SAMPLES; k++) {
            scores.add(Double.isNaN(outputs[k][0]) ? Math.exp(density.logWeight(points.get(k))) : 0);
        }
        return scores.mean();
    }
}
