package io.betapoint.method.guided;

import io.betapoint.algorithms.limitstate.RoundSize;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.region.FailureRegion;
import io.betapoint.algorithms.region.Observation;
import io.betapoint.algorithms.region.RegionSearch;
import io.betapoint.algorithms.region.TangentPlane;
import io.betapoint.api.method.Context;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * The surrogate with its sampling density and every call that it has learned from. It follows the search: when that
 * finds a further region or plane, the surrogate is built anew, and inherits all calls so far.
 */
final class AdaptiveSurrogate {
    /** A failure this far outside the surrogate's regions, and beyond its error too, may be another mode's. */
    private static final double SURPRISE_DISTANCE = 0.5;

    private static final double SURPRISE_DEVIATIONS = 4;

    /** The first samples of many like regions are thinned to this total, but each region gets two. */
    private static final int MAX_FIRST_SAMPLES = 120;

    private static final int MIN_REGION_SAMPLES = 2;

    /** Samples that gave other modes' values are moved this far into their region, where its own mode decides them. */
    private static final double DEEPENING = 1.2;

    /** Small curvatures in hundreds of variables can move a surface by 3, which this many attempts cover. */
    private static final int MAX_DEEPENINGS = 4;

    /** In up to this many variables, Kriging of a single branch can follow g as far out as the probes lie. */
    private static final int MAX_GLOBAL_DIMENSION = 4;

    /** Beta rises by at most this much in one fit, since a fit that has lost its region gives a pf near zero. */
    private static final double MAX_BETA_RISE = 2;

    private final RegionSearch search;
    private final Context context;
    private final RandomStream random;
    private final SampleCalls calls;
    private final List<ModelSample> samples = new ArrayList<>();
    private final Set<FailureRegion> tested = new HashSet<>();

    /** The further regions that have been tested for a wedge that the surrogate lacks. */
    private final Set<FailureRegion> weighed = new HashSet<>();

    private List<FailureRegion> regions;
    private SystemSurrogate surrogate;
    private Attribution attribution;
    private SamplingDensity density;
    private ErrorCalibration calibration = new ErrorCalibration();
    private double beta;

    /** Needs a search that has found a region. */
    AdaptiveSurrogate(RegionSearch search, Context context) {
        this.search = search;
        this.context = context;
        this.random = new RandomStream(context.nextSeed());
        this.calls = new SampleCalls(search.archive(), context.nextSeed());
        this.beta = search.nearestBeta();
        this.regions = search.relevantRegions(beta);
        this.surrogate = new SystemSurrogate(search, regions);
        this.attribution = new Attribution(surrogate, search.event());
        this.density = new SamplingDensity(surrogate);
        testNewRegions();
    }

    SystemSurrogate surrogate() {
        return surrogate;
    }

    SamplingDensity density() {
        return density;
    }

    Side side() {
        return search.event().side();
    }

    /** The reliability index of the rare event, as last estimated. */
    double beta() {
        return beta;
    }

    List<ModelSample> samples() {
        return samples;
    }

    /** Fits the surrogate and its density to the samples so far, and draws candidates from them. */
    CandidatePool fit() {
        surrogate.fit();
        density.fit(calibration.factor(), beta, random);
        CandidatePool pool = pool();
        if (pool.probability() > 0) {
            beta = Math.min(beta + MAX_BETA_RISE, betaOf(pool.probability()));
        }
        return pool;
    }

    private static double betaOf(double probability) {
        return FailureProbability.ofPf(Math.min(0.5, probability)).beta();
    }

    /** More candidates from the surrogate as it stands. */
    CandidatePool pool() {
        return new CandidatePool(surrogate, density, side(), calibration.factor(), random);
    }

    /** Calls the model at {@code count} candidates of a pool. */
    CheckBatch call(CandidatePool pool, int count) {
        return call(List.of(pool), count).get(0);
    }

    /** The same for each of several pools, whose calls go out together. */
    List<CheckBatch> call(List<CandidatePool> pools, int count) {
        return CheckBatch.draw(pools, count, side(), random, chosen -> calls.at(surrogate.space(), chosen));
    }

    /** Takes samples that the surrogate as it stands has predicted. They count from the next fit. */
    void learn(List<ModelSample> batch) {
        search.event().noteSamples(batch.stream().mapToDouble(sample -> sample.outputs()[0]));
        for (ModelSample sample : batch) {
            if (sample.hasValue()) {
                samples.add(sample);
                Map<BranchSurrogate, Double> margins = teach(sample.call(), sample.y(), sample.forecast());
                calibration.add(
                        sample.forecast(),
                        sample.occurs(side()),
                        margins.get(sample.forecast().branch()),
                        samples.size());
            }
        }
    }

    /** Keeps samples for the next time that the surrogate is built, and leaves it as it stands. */
    void keep(List<ModelSample> batch) {
        batch.stream().filter(ModelSample::hasValue).forEach(samples::add);
    }

    private Map<BranchSurrogate, Double> teach(Observation call, double[] y, Forecast forecast) {
        Map<BranchSurrogate, Double> margins = attribution.of(call, y);
        margins.forEach((branch, margin) -> branch.addSample(y, margin));
        boolean safe = !search.event().occurs(call);
        boolean wrongSide = safe == (forecast.mean() < 0);
        if (wrongSide && !margins.containsKey(forecast.branch()) && (safe || margins.isEmpty())) {
            forecast.branch().addWrongSide(y, safe);
        }
        surrogate.addSide(y, safe, !safe && search.event().isCensored(call.outputs()));
        return margins;
    }

    /** Hands the search each failure that the surrogate had ruled out. Returns whether that showed a new region. */
    boolean accountForSurprises(List<ModelSample> batch) {
        search.account(batch.stream()
                .filter(sample -> sample.occurs(side()))
                .filter(sample -> sample.forecast().mean()
                        > Math.max(
                                SURPRISE_DISTANCE,
                                SURPRISE_DEVIATIONS
                                        * calibration.factor()
                                        * sample.forecast().std()))
                .map(ModelSample::call)
                .toList());
        return lacksRegion();
    }

    /**
     * Completes the search for the surrogate's probability, but for what can share the check's rounds.
     * Returns whether that showed a new region.
     */
    boolean completeSearch() {
        search.advance(beta);
        return lacksRegion();
    }

    /** Completes it wholly for the probability that a check has found, which may be far below the surrogate's. */
    boolean completeSearch(double probability) {
        beta = betaOf(probability);
        search.complete(beta);
        return lacksRegion();
    }

    private boolean lacksRegion() {
        return search.relevantRegions(beta).stream()
                .filter(region -> !regions.contains(region))
                .anyMatch(region -> RegionCoverage.lacksDesignPoint(region, surrogate)
                        || (weighed.add(region) && RegionCoverage.lacksWedge(region, surrogate, beta, search)));
    }

    /** Builds the surrogate anew on the regions as they stand. */
    void rebuild() {
        regions = Stream.concat(regions.stream(), search.relevantRegions(beta).stream())
                .distinct()
                .sorted(FailureRegion.DESIGN_POINTS_FIRST)
                .toList();
        surrogate = new SystemSurrogate(search, regions);
        attribution = new Attribution(surrogate, search.event());
        density = new SamplingDensity(surrogate);
        teachAll();
        testNewRegions();
    }

    /** Attributes every call anew, with what is known of the branches by now. */
    private void teachAll() {
        surrogate.fitPlanes();
        surrogate.branches().forEach(BranchSurrogate::forget);
        for (ModelSample sample : samples) {
            Observation call = sample.call();
            double[] y = surrogate.space().coordinates(call.u());
            teach(
                    call,
                    y,
                    surrogate.forecasts(List.of(y), surrogate.regions(), false).get(0));
        }
        inheritFromSearch();
        calibration = new ErrorCalibration();
    }

    /** Takes the search's calls that lie where samples might. Far probes would pass for noise near the surface. */
    private void inheritFromSearch() {
        int n = search.origin().u().length;
        boolean single = surrogate.branches().size() == 1;
        double radius = single && n <= MAX_GLOBAL_DIMENSION
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(Math.pow(beta + 2, 2) + n + 2 * Math.sqrt(2.0 * n));
        List<Observation> nearestSurfaceFirst = search.archive().observations().stream()
                .filter(call -> Vectors.norm(call.u()) < radius)
                .sorted(Comparator.comparingDouble(
                        call -> Math.abs(search.event().margin(call.outputs()))))
                .toList();
        for (Observation call : nearestSurfaceFirst) {
            double[] y = surrogate.space().coordinates(call.u());
            attribution.of(call, y).forEach((branch, margin) -> {
                if (single || Math.abs(margin - branch.planeMargin(y)) < 1) {
                    branch.inherit(y, margin);
                }
            });
        }
    }

    /** Samples each region that no call has tested yet, however small a probability its planes give it. */
    private void testNewRegions() {
        density.fit(1, beta, random);
        Map<RegionDensity, List<double[]>> points = firstPoints();
        tested.addAll(regions);
        List<ModelSample> all = new ArrayList<>();
        for (int attempt = 0; attempt < MAX_DEEPENINGS && !points.isEmpty(); attempt++) {
            List<ModelSample> batch = calls.at(
                    surrogate.space(),
                    points.values().stream()
                            .flatMap(List::stream)
                            .limit(context.remainingCalls() / 2)
                            .map(y -> new Candidate(y, surrogate.forecast(y), density.weight(y) / CandidatePool.SIZE))
                            .toList());
            learn(batch);
            all.addAll(batch);
            // Censored calls show that there are no values further in.
            boolean censored = batch.stream().anyMatch(sample -> search.event().isCensored(sample.outputs()));
            points.entrySet()
                    .removeIf(entry -> censored
                            || hasValues(entry.getKey(), entry.getValue().size()));
            points.replaceAll((part, own) -> own.stream()
                    .map(y -> Vectors.plus(y, DEEPENING, part.inward()))
                    .toList());
        }
        teachAll();
        if (accountForSurprises(all)) {
            rebuild();
        }
    }

    /** The first samples of the untested regions. They fill the round that they share with the search. */
    private Map<RegionDensity, List<double[]>> firstPoints() {
        List<RegionDensity> parts = density.parts().stream()
                .filter(part -> part.sources().anyMatch(region -> region.isMinimum() && !tested.contains(region)))
                .toList();
        ToIntFunction<RegionDensity> least = part -> Math.max(
                MIN_REGION_SAMPLES,
                Math.min(
                        part.firstSamples(), MAX_FIRST_SAMPLES / density.parts().size()));
        long samples = parts.stream().mapToInt(least).sum();
        long together = parts.isEmpty() ? 0 : samples + search.shareNextRound();
        long free = Math.min(MAX_FIRST_SAMPLES, RoundSize.filled(together, context) - together);
        long excess = together % context.analysis().batch();
        // A few samples fewer are better than a further round.
        long change = together > excess && excess > 0 && 3 * excess < samples ? -excess - parts.size() + 1 : free;
        Map<RegionDensity, List<double[]>> points = new LinkedHashMap<>();
        parts.forEach(part -> points.put(
                part,
                Stream.generate(() -> part.draw(random))
                        .limit(Math.max(MIN_REGION_SAMPLES, least.applyAsInt(part) + change / parts.size()))
                        .toList()));
        return points;
    }

    /** Whether a third of a region's first samples gave values of one of its branches, or it has none to give. */
    private static boolean hasValues(RegionDensity part, int count) {
        return part.branches().stream()
                .anyMatch(branch -> branch.output() == TangentPlane.JUMP || 3 * branch.samples() >= count);
    }
}
