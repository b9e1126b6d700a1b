package io.betapoint.algorithms.region;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.algorithms.sampling.SampleMean;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.DesignPointCache;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.RandomStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Backs a sampler's figure with a search for the regions that it may have missed. Chains and fitted densities follow
 * falling values of g, which can lead away from the likeliest region. Importance samples about the regions that the
 * search finds give an independent estimate, and the figure is not verified if that is clearly higher.
 */
public final class RegionAudit {
    /** The figure of an estimate that gives the reliability index up to which regions were searched for. */
    public static final String SEARCHED_BETA = "searched_beta";

    /** Above this probability, a sampler's own first samples meet every region that matters. */
    private static final double MAX_SEARCHED_PROBABILITY = 0.1;

    /** These give the probability of one region to about 15%, which shows whether the sampler found it. */
    private static final int SAMPLES_OF_ONE_REGION = 250;

    /** These give that of several to about 5%, which shows a missed one that holds a sixth of pf. */
    private static final int SAMPLES_OF_SEVERAL = 2500;

    /** The excess must stand after this many standard errors of the difference, for one false alarm in 1,000 runs. */
    private static final double STANDARD_ERRORS = 3.1;

    /** By Markov's inequality, chance makes an estimate this many times too high in under 1% of runs. */
    private static final double GROSS_RATIO = 100;

    private RegionAudit() {}

    /**
     * The estimate with what was searched, or with the reason that it is not verified after all.
     *
     * @param placed whether its samples were placed by the search in g's {@link DesignPointCache}
     */
    public static Estimate of(Estimate estimate, boolean placed, LimitState g, Context context) {
        if (estimate.status() != Status.VERIFIED || estimate.figures().containsKey(SEARCHED_BETA)) {
            return estimate;
        }
        Estimate.Builder audited = estimate.toBuilder();
        if (estimate.pf() > MAX_SEARCHED_PROBABILITY) {
            return audited.note("pf is so large that the samples met every region that matters")
                    .build();
        }
        try {
            DesignPointSearches searches = DesignPointSearches.of(g);
            Optional<Search> earlier = searches.cache().search();
            Optional<Search> sufficient = earlier.filter(
                    search -> (searches.cache().isGlobal() || search.warnings().isEmpty())
                            && RegionSearch.reaches(search.reach(), estimate.beta()));
            Search search = sufficient.orElseGet(() -> search(searches, estimate.beta(), context));
            record(search, audited);
            if (!(placed && sufficient.isPresent()) && search.converged()) {
                missedRegion(search.designPoints(), estimate, g, context).ifPresent(audited::inconclusive);
            }
        } catch (StoppedException stop) {
            audited.inconclusive(stop.warning()).note("the search for other failure regions was cut short");
        }
        return audited.build();
    }

    /** Says in an estimate what a search covered, and withholds its verdict if the search left anything open. */
    public static void record(Search search, Estimate.Builder estimate) {
        search.notes().forEach(estimate::note);
        estimate.figure(SEARCHED_BETA, search.reach());
        search.warnings().stream()
                .filter(warning ->
                        List.of(RegionSearch.UNRESOLVED, RegionSearch.UNDEFINED).contains(warning.code()))
                .forEach(estimate::inconclusive);
    }

    private static Search search(DesignPointSearches searches, double beta, Context context) {
        List<Tangent> known =
                searches.cache().search().map(Search::designPoints).orElse(List.of());
        RegionSearch search =
                new RegionSearch(searches.limitState(), searches.cache().isGlobal() ? List.of() : known, context);
        search.complete(beta);
        return GlobalSearch.store(search, beta, searches, context);
    }

    private static Optional<Warning> missedRegion(
            List<Tangent> points, Estimate estimate, LimitState g, Context context) {
        GaussianMixture density =
                GaussianMixture.widelyAbout(points.stream().map(Tangent::u).toList());
        RandomStream random = new RandomStream(context.nextSeed());
        BatchEvaluator model = new BatchEvaluator(g, context);
        SampleMean scores = new SampleMean();
        int count = points.size() == 1 ? SAMPLES_OF_ONE_REGION : SAMPLES_OF_SEVERAL;
        int batch = CallArchive.batchSize(SAMPLES_OF_ONE_REGION, g.dimension());
        while (scores.count() < count) {
            List<double[]> samples =
                    Stream.generate(() -> density.draw(random)).limit(batch).toList();
            double[][] values = model.probe(batch, samples::get);
            for (int k = 0; k < batch; k++) {
                scores.add(Side.FAILURE.holds(values[k][0]) ? Math.exp(density.logWeight(samples.get(k))) : 0);
            }
        }
        double pf = estimate.pf();
        double error = Math.hypot(scores.error(), estimate.cov() * pf);
        if (scores.mean() < GROSS_RATIO * pf && !(scores.mean() - STANDARD_ERRORS * error > pf)) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "missed-region",
                "samples about the failure regions that a search found give "
                        + FailureProbability.ofPf(Math.min(1, scores.mean()))
                        + ", so the method has missed one; use auto"));
    }
}
