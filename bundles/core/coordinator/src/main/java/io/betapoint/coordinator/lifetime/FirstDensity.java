package io.betapoint.coordinator.lifetime;

import io.betapoint.coordinator.instant.InstantSpace;
import io.betapoint.coordinator.observation.PosteriorWeight;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Guesses from the planes alone how lives fail, which gives the density that adaptation starts from. */
final class FirstDensity {
    /** A component with less than this share of the likeliest one is left out, since each costs time in every life. */
    private static final double MIN_SHARE = 3e-4;

    /** This power flattens the shares, since the guesses of the probabilities may be off by a factor of ten. */
    private static final double FLATTENING = 0.7;

    /** An observation that rules out a component's mean may still allow a part of its lives. */
    private static final double MIN_LIKELIHOOD = 1e-3;

    /** Up to this many lasting variables, adaptation may move the means in any direction. */
    private static final int MAX_FREE_DIMENSION = 6;

    private FirstDensity() {}

    /** Roughly the probability that each plane fails in the life, without observations. */
    static double[] probabilities(PlaneSurrogate surrogate) {
        double[] sums = new double[surrogate.faces().size()];
        for (TimeBand band : TimeBand.of(surrogate)) {
            sums[band.face()] += LifeComponent.of(0, band, surrogate).stream()
                    .mapToDouble(LifeComponent::probability)
                    .sum();
        }
        return sums;
    }

    static LifeDensity of(PlaneSurrogate surrogate, PosteriorWeight posterior) {
        LifeModel model = surrogate.model();
        List<TimeBand> bands = TimeBand.of(surrogate);
        List<LifeComponent> all = IntStream.range(0, bands.size())
                .boxed()
                .flatMap(b -> LifeComponent.of(b, bands.get(b), surrogate).stream())
                .toList();
        double[] likelihoods = posterior.approximate(
                all.stream().map(each -> posterior.map().apply(each.mean())).toList());
        double floor = MIN_LIKELIHOOD
                * Math.min(
                        1,
                        Arrays.stream(likelihoods)
                                .filter(value -> value > 0)
                                .average()
                                .orElse(1));
        double[] probabilities = new double[all.size()];
        Arrays.setAll(probabilities, c -> all.get(c).probability() * Math.max(floor, likelihoods[c]));
        double[] ofBands = new double[bands.size()];
        IntStream.range(0, all.size()).forEach(c -> ofBands[all.get(c).band()] += probabilities[c]);
        double[] worth = IntStream.range(0, bands.size())
                .mapToDouble(b -> worth(bands.get(b), bands, ofBands, model))
                .toArray();
        double[] scores = new double[all.size()];
        Arrays.setAll(scores, c -> probabilities[c] * worth[all.get(c).band()]);
        double least =
                MIN_SHARE * Arrays.stream(scores).filter(Double::isFinite).max().orElse(0);
        int[] kept = IntStream.range(0, scores.length)
                .filter(c -> scores[c] > least && Double.isFinite(scores[c]))
                .toArray();
        double[] shares = Arrays.stream(kept)
                .mapToDouble(c -> Math.pow(scores[c], FLATTENING))
                .toArray();
        return new LifeDensity(
                surrogate,
                bands,
                Arrays.stream(kept).mapToObj(all::get).toList(),
                Vectors.times(1 / Arrays.stream(shares).sum(), shares),
                basis(surrogate, posterior));
    }

    /** What a unit of probability in a band is worth: its share of pf, and its share of the curve at its own time. */
    private static double worth(TimeBand band, List<TimeBand> bands, double[] probabilities, LifeModel model) {
        double survived = model.horizons().time(Math.max(0, model.horizons().survived()));
        if (band.time(0.5) < survived) {
            // Such failures matter only beside the probability of surviving, which is near 1.
            return 1;
        }
        DoubleUnaryOperator upTo = t -> IntStream.range(0, bands.size())
                .filter(b -> bands.get(b).time(0.5) >= survived && bands.get(b).time(0.5) <= t)
                .mapToDouble(b -> probabilities[b])
                .sum();
        return 1 / upTo.applyAsDouble(model.end())
                + (band.length() / model.end() + 0.02) / upTo.applyAsDouble(band.time(0.5));
    }

    private static OrthonormalBasis basis(PlaneSurrogate surrogate, PosteriorWeight posterior) {
        InstantSpace space = surrogate.model().space();
        OrthonormalBasis basis = new OrthonormalBasis(space.dimension());
        int[] lasting =
                IntStream.range(0, space.dimension()).filter(space::lasts).toArray();
        if (lasting.length <= MAX_FREE_DIMENSION) {
            Arrays.stream(lasting).forEach(i -> basis.extend(OrthonormalBasis.axis(space.dimension(), i), 0));
            return basis;
        }
        surrogate.faces().forEach(face -> basis.extend(face.lasting(), 0.02));
        surrogate
                .faces()
                .forEach(face -> basis.extend(space.lastingPart(face.plane().anchor()), 0.3));
        posterior.map().directions().forEach(direction -> basis.extend(space.lastingPart(direction.unit()), 0.1));
        return basis;
    }
}
