package io.betapoint.coordinator.lifetime;

import io.betapoint.algorithms.sampling.FailedCallShare;
import io.betapoint.algorithms.sampling.SampledProbability;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.StoppedException;
import io.betapoint.coordinator.lifetime.LifeBatches.Judge;
import io.betapoint.coordinator.observation.Posterior;
import io.betapoint.coordinator.observation.PosteriorWeight;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;

/**
 * Estimates the probability of failing at any moment of a life, with any method. The method finds the failure regions
 * of single instants. Whole lives are then sampled about those regions: on their planes alone if the method is
 * approximate, and on the real model if it samples.
 */
public final class LifeAnalysis {
    private static final Set<String> STOPS = Set.of("budget-exhausted", "cancelled");

    private final LifeModel model;
    private final Optional<Posterior> observed;
    private final PlaneCatalogue catalogue;
    private final InstantSearch search;
    private final double target;
    private final List<String> notes = new ArrayList<>();
    private final List<Warning> doubts = new ArrayList<>();
    private final List<Warning> faults = new ArrayList<>();
    private Optional<LifeSampling> sampling = Optional.empty();
    private Judge judge;

    /** @param targetBeta the beta at which the service life ends, if there is one */
    public LifeAnalysis(LifeModel model, Optional<Posterior> observed, OptionalDouble targetBeta) {
        this.model = model;
        this.observed = observed;
        PosteriorWeight posterior = observed.map(Posterior::weight).orElse(PosteriorWeight.NONE);
        catalogue = new PlaneCatalogue(model, posterior.map());
        search = new InstantSearch(model, catalogue, posterior);
        target = StandardNormal.cdf(-targetBeta.orElse(Double.NaN));
        judge = model.isFormula() ? Judge.ALL_ON_MODEL : Judge.DOUBTFUL_ON_MODEL;
    }

    /**
     * Runs the analysis.
     *
     * @param method runs the user's method on one instant; empty for plain Monte Carlo, which samples lives as they are
     */
    public LifeOutcome run(String name, Optional<Function<LimitState, Estimate>> method) {
        try {
            if (model.affordsGradients()) {
                search.followSlopes();
            }
            if (method.isPresent()) {
                search.runMethod(method.get());
                takeOverFrom(name);
            } else {
                judge = Judge.ALL_ON_MODEL;
            }
            if (faults.stream().noneMatch(fault -> STOPS.contains(fault.code()))) {
                sample(method.isEmpty());
            }
        } catch (StoppedException stop) {
            faults.add(stop.warning());
        }
        faults.addAll(search.warnings());
        if (!catalogue.planes().stream().allMatch(plane -> plane.offsets().isResolved())) {
            faults.add(new Warning(
                    "time-unresolved",
                    "the limit state varies too quickly in t to be followed, so pf may be too low; describe a fast"
                            + " variation as a load with renewed_every or process"));
        }
        return outcome();
    }

    /** Keeps what the method has found against its own search, and learns whether it samples the real model. */
    private void takeOverFrom(String name) {
        for (Estimate estimate : search.estimates()) {
            // The figure of an instant is not wanted, so it does not matter how rough it is.
            List<Warning> warnings = estimate.warnings().stream()
                    .filter(warning -> !Set.of("cov-not-met", "few-failures").contains(warning.code()))
                    .toList();
            (estimate.status() == Status.INCONCLUSIVE ? faults : doubts).addAll(warnings);
        }
        if (search.estimates().stream()
                .allMatch(estimate -> estimate.status() == Status.APPROXIMATE
                        || (estimate.interval().isEmpty() && !Double.isNaN(estimate.pf())))) {
            judge = Judge.PLANES;
        }
        notes.add(name + " searched the limit state for failure regions"
                + (model.timeMatters() ? " at t = " + search.times() : "")
                + (model.space().loads().isEmpty() ? "" : ", with the loads widened to their extremes in the life"));
    }

    private void sample(boolean plain) {
        if (judge != Judge.PLANES) {
            if (catalogue.planes().isEmpty() && !model.affordsGradients() && !plain) {
                search.followSlopes();
            }
            int tested = FarInstants.test(model, search.posterior().map(), catalogue, search.roughPf(), faults::add);
            notes.add(String.format(Locale.ROOT, "%,d far points were tested for further regions", tested));
        }
        if (catalogue.planes().isEmpty() && !plain) {
            faults.add(new Warning("no-failure-region", "no failure region was found at any instant of the life"));
            return;
        }
        LifeSampling lives = new LifeSampling(model, catalogue, search.posterior(), observed, judge, target);
        sampling = Optional.of(lives);
        if (judge != Judge.ALL_ON_MODEL && model.affordsGradients()) {
            lives.movePlanes();
        }
        if (judge == Judge.PLANES) {
            catalogue.shift(correctionOfMethod());
        }
        lives.run(plain);
        faults.addAll(lives.warnings());
    }

    /** How much further out than its design point a method such as SORM puts a single region. */
    private double correctionOfMethod() {
        Estimate estimate = search.estimates().get(0);
        if (catalogue.planes().size() > 1
                || estimate.designPoints().size() != 1
                || !search.posterior().likelihood().isEmpty()) {
            return 0;
        }
        MovingPlane plane = catalogue.planes().get(0);
        double widened = Vectors.norm(
                Occurrences.widening(model.space(), plane.acting(), model.end()).scale(plane.normal()));
        double correction =
                widened * (estimate.beta() - estimate.designPoints().get(0).beta());
        return Double.isFinite(correction) ? correction : 0;
    }

    private LifeOutcome outcome() {
        Optional<LifeBatches> batches = sampling.flatMap(LifeSampling::batches);
        Horizons horizons = model.horizons();
        double survival = batches.map(done -> done.curve().survival()).orElse(1.0);
        if (batches.isEmpty() || !(batches.get().curve().mean(horizons.last()) > 0 && survival > 0)) {
            if (batches.isPresent()) {
                faults.add(new Warning(
                        "no-failure-seen",
                        String.format(
                                Locale.ROOT,
                                "none of %,d sampled lives fails%s",
                                batches.get().curve().count(),
                                observed.isPresent() ? " and agrees with the observations" : "")));
            }
            return new LifeOutcome(withFindings(Estimate.builder(Status.INCONCLUSIVE)), Optional.empty(), survival);
        }
        LifeSampling lives = sampling.orElseThrow();
        CurveEstimator curve = batches.get().curve();
        SampledProbability pf = FailureCurve.at(horizons.last(), curve, lives.evidenceCov());
        Estimate.Builder estimate = judge == Judge.PLANES ? approximate(pf) : checked(pf, batches.get());
        addModes(estimate, batches.get());
        observed.ifPresent(posterior -> batches.get().applySurvival(posterior.tally()));
        return new LifeOutcome(
                withFindings(estimate.figure("lives", (double) curve.count())),
                Optional.of(FailureCurve.sampled(horizons, curve, lives.evidenceCov(), judge != Judge.PLANES)),
                survival);
    }

    private Estimate.Builder approximate(SampledProbability pf) {
        FailureProbability figure = FailureProbability.ofPf(Math.min(1, pf.probability()));
        notes.add(String.format(
                Locale.ROOT,
                "pf is that of the regions' tangent planes, sampled without model calls to a cov of %.1f%%",
                100 * pf.cov()));
        return Estimate.builder(Status.APPROXIMATE).probability(figure.pf(), figure.beta());
    }

    private Estimate.Builder checked(SampledProbability pf, LifeBatches batches) {
        notes.add(String.format(
                Locale.ROOT,
                "%,d %s sampled, and %,d of them checked on the real model",
                batches.curve().count(),
                model.timeMatters() || !model.space().loads().isEmpty() ? "whole lives were" : "points were",
                batches.checked()));
        if (model.analysis().samples().isEmpty()
                && pf.cov() > 1.2 * model.analysis().cov()
                && faults.isEmpty()) {
            faults.add(new Warning(
                    "cov-not-met",
                    String.format(
                            Locale.ROOT,
                            "sampling has ended at a cov of %.1f%%, above the one that was asked for",
                            100 * pf.cov())));
        }
        if (batches.undefinedShare() > FailedCallShare.MAX_BORNE) {
            faults.add(new Warning(
                    "not-a-number",
                    String.format(
                            Locale.ROOT,
                            "the limit state has no value in lives that hold %.2g times pf, and these count as safe;"
                                    + " mend the model, or let them fail with --on-error fail",
                            batches.undefinedShare())));
        }
        return pf.estimate();
    }

    private void addModes(Estimate.Builder estimate, LifeBatches batches) {
        model.g().ability(Modes.class).ifPresent(modes -> {
            double[] sums = batches.sumsByMode(modes.names().size());
            double total = Arrays.stream(sums).sum();
            for (int k = 0; total > 0 && k < sums.length; k++) {
                estimate.mode(modes.names().get(k), sums[k] / total, OptionalDouble.empty());
            }
        });
    }

    private Estimate withFindings(Estimate.Builder estimate) {
        notes.forEach(estimate::note);
        faults.stream().distinct().forEach(estimate::inconclusive);
        doubts.stream().distinct().forEach(estimate::warning);
        return estimate.build();
    }
}
