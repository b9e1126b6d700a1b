package io.betapoint.coordinator.lifetime;

import io.betapoint.coordinator.lifetime.CurveEstimator.Term;
import io.betapoint.coordinator.lifetime.PlaneSurrogate.Face;
import io.betapoint.coordinator.observation.PosteriorWeight;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Adapts the density of lives on pilot samples, which count toward no figure. */
final class DensityAdaptation {
    /** A pilot of this many lives has some hundreds that fail, which place the means to a tenth. */
    private static final int PILOT_LIVES = 2500;

    /** One step finds the shares, and a second corrects what the first did from few lives. */
    private static final int MIN_STEPS = 2;

    /** A density that is still poor after this many steps is held back by its form, and not by its parameters. */
    private static final int MAX_STEPS = 6;

    /** A density under which one life has no more than this cov gains little from further steps. */
    private static final double GOOD_UNIT_COV = 4;

    /** The margin at which a life is taken to fail is blurred by this much, so that lives fall on both sides. */
    private static final double BLUR = 0.25;

    private final LifeModel model;
    private final PosteriorWeight posterior;
    private final double target;
    private LifeDensity density;
    private List<SampledLife> lives = List.of();
    private double[] weights = new double[0];
    private CurveEstimator curve;

    /**
     * Adapts.
     *
     * @param onModel whether lives are judged by the real model, as they can be if it is a formula
     * @param target the pf at which the service life ends, or NaN
     */
    DensityAdaptation(
            LifeDensity first, LifeSampler sampler, PosteriorWeight posterior, boolean onModel, double target) {
        this.posterior = posterior;
        this.target = target;
        model = first.surrogate().model();
        density = first;
        curve = new CurveEstimator(model.horizons());
        int count = sampler.batchSize(first.surrogate(), PILOT_LIVES);
        for (int step = 0;
                step < MAX_STEPS
                        && (step < MIN_STEPS || curve.cov(model.horizons().last()) * Math.sqrt(count) > GOOD_UNIT_COV);
                step++) {
            step(sampler, count, onModel);
        }
    }

    private void step(LifeSampler sampler, int count, boolean onModel) {
        lives = sampler.draw(density, count, true, onModel);
        double[] likelihoods = posterior.approximate(sampler.points(lives));
        weights = IntStream.range(0, count)
                .mapToDouble(s -> lives.get(s).weight() * likelihoods[s])
                .toArray();
        int[] firsts = new int[count];
        if (onModel) {
            List<LifeCheck> checks =
                    lives.stream().map(life -> new LifeCheck(life, true)).toList();
            sampler.run(
                    IntStream.range(0, count)
                            .filter(s -> weights[s] > 0)
                            .mapToObj(checks::get)
                            .toList(),
                    new PlaneErrors());
            Arrays.setAll(firsts, s -> checks.get(s).first());
        } else {
            Arrays.setAll(
                    firsts,
                    s -> lives.get(s)
                            .firstBelow(BLUR * Math.sin((double) lives.get(s).seed())));
        }
        curve = new CurveEstimator(model.horizons());
        for (int s = 0; s < count; s++) {
            curve.add(Term.of(firsts[s], weights[s]), Term.of(firsts[s], weights[s]));
        }
        HorizonWeights worth = horizonWeights();
        density = density.adapted(
                lives,
                IntStream.range(0, count)
                        .mapToDouble(s -> weights[s] * worth.ofFailure(firsts[s]))
                        .toArray());
    }

    LifeDensity density() {
        return density;
    }

    HorizonWeights horizonWeights() {
        return new HorizonWeights(
                model.horizons(),
                curve::mean,
                target,
                curve.isSurvivalRare() && curve.survival() > 0 ? 1 / curve.survival() : 0);
    }

    /** Moves each plane that holds over 5% of pf to where the pilot's lives come near to failing on it. */
    void movePlanes(PlaneCatalogue catalogue) {
        List<Face> faces = density.surrogate().faces();
        IntToDoubleFunction nearness =
                s -> weights[s] * StandardNormal.density(lives.get(s).worst().margin() / (2 * BLUR));
        double total = IntStream.range(0, weights.length).mapToDouble(nearness).sum();
        for (int face = 0; face < faces.size(); face++) {
            double sum = 0;
            double[] centre = new double[model.space().dimension()];
            NavigableMap<Double, Double> times = new TreeMap<>();
            for (int s = 0; s < weights.length; s++) {
                CriticalInstant worst = lives.get(s).worst();
                if (worst.face() == face) {
                    sum += nearness.applyAsDouble(s);
                    centre = Vectors.plus(
                            centre,
                            nearness.applyAsDouble(s),
                            worst.point(lives.get(s).lasting(), model.space()));
                    times.merge(worst.time(), nearness.applyAsDouble(s), Double::sum);
                }
            }
            if (sum > 0.05 * total) {
                catalogue.moveTo(faces.get(face).plane(), Vectors.times(1 / sum, centre), median(times, sum));
            }
        }
    }

    private static double median(NavigableMap<Double, Double> weights, double total) {
        double below = 0;
        for (Map.Entry<Double, Double> entry : weights.entrySet()) {
            below += entry.getValue();
            if (below >= total / 2) {
                return entry.getKey();
            }
        }
        return weights.lastKey();
    }
}
