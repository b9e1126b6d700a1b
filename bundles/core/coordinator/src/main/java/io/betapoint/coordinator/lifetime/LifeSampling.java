package io.betapoint.coordinator.lifetime;

import io.betapoint.algorithms.sampling.SampledProbability;
import io.betapoint.api.Warning;
import io.betapoint.coordinator.lifetime.LifeBatches.Judge;
import io.betapoint.coordinator.observation.MarginalTally;
import io.betapoint.coordinator.observation.Posterior;
import io.betapoint.coordinator.observation.PosteriorWeight;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Samples lives until pf is as accurate as was asked, and begins anew whenever they show that a plane is missing. */
final class LifeSampling {
    /**
     * Each repair discards the lives so far, and by this many the instants have grown 4,000-fold or met their limit.
     */
    private static final int MAX_REPAIRS = 4;

    /** A life of this many segments is about as slow to sample as one with daily loads. */
    private static final int MAX_EQUAL_SEGMENTS = 20_000;

    /** A formula's audits see only some of the instants that were left out, so even this share of pf is mended. */
    private static final double MAX_MISSED_BY_FORMULA = 0.003;

    /** A costly model's audits are few, and one of them alone may stand for a few percent of pf. */
    private static final double MAX_MISSED_BY_MODEL = 0.04;

    /** A region that holds less of pf changes it by no more than the usual cov. */
    private static final double MAX_UNFORESEEN = 0.03;

    /** With 300 checked lives, one run in twelve on a kinked limit state missed an error of 10% in the planes. */
    private static final int MIN_CHECKS = 500;

    /** Lives that cost no run of a model go on to this many, or to the work below, for the sake of a smooth curve. */
    private static final int MIN_LIVES = 20_000;

    private static final double MIN_WORK = 2e7;

    /** Sampling gives up after this many lives or this many values of the loads, which take some minutes. */
    private static final double MAX_LIVES = 1e7;

    private static final double MAX_WORK = 2e10;

    /** A costly model checks at most this many lives over the squared target cov, as other samplers do. */
    private static final double MAX_CHECKS_TIMES_VARIANCE = 30;

    private final LifeModel model;
    private final PlaneCatalogue catalogue;
    private final PosteriorWeight posterior;
    private final Judge judge;
    private final LifeSampler sampler;
    private final Optional<Posterior> observed;
    private final double target;
    private final List<Warning> warnings = new ArrayList<>();
    private Optional<LifeBatches> batches = Optional.empty();
    private int equalSegments = 1;

    /** @param target the pf at which the service life ends, or NaN */
    LifeSampling(
            LifeModel model,
            PlaneCatalogue catalogue,
            PosteriorWeight posterior,
            Optional<Posterior> observed,
            Judge judge,
            double target) {
        this.model = model;
        this.catalogue = catalogue;
        this.posterior = posterior;
        this.observed = observed;
        this.judge = judge;
        this.target = target;
        sampler = new LifeSampler(model, posterior.map());
    }

    private PlaneSurrogate surrogate() {
        return new PlaneSurrogate(model, catalogue.planes(), equalSegments);
    }

    private DensityAdaptation adapt() {
        return new DensityAdaptation(
                FirstDensity.of(surrogate(), posterior), sampler, posterior, judge == Judge.ALL_ON_MODEL, target);
    }

    /** Moves the planes to where the lives fail, which is not where an instant would. */
    void movePlanes() {
        adapt().movePlanes(catalogue);
    }

    /** @param plain whether lives are drawn from their true density */
    void run(boolean plain) {
        for (int repairs = 0; ; repairs++) {
            Optional<DensityAdaptation> adapted = plain ? Optional.empty() : Optional.of(adapt());
            LifeDensity density =
                    adapted.map(DensityAdaptation::density).orElseGet(() -> LifeDensity.plain(surrogate()));
            HorizonWeights worth = adapted.map(DensityAdaptation::horizonWeights)
                    .orElseGet(() -> new HorizonWeights(model.horizons(), h -> 1, target, 1));
            Optional<MarginalTally> tally = observed.filter(
                            any -> model.horizons().survived() >= 0)
                    .map(known -> known.tally().empty());
            LifeBatches current = new LifeBatches(density, sampler, posterior, worth, judge, tally);
            boolean mayRepair =
                    repairs < MAX_REPAIRS && model.analysis().samples().isEmpty();
            do {
                current.add(model.analysis().samples().orElse(Long.MAX_VALUE) - current.checked());
                batches = Optional.of(current);
                model.budget().progress("lives", current.curve().count(), 0);
            } while (!givesUp(current, mayRepair)
                    && goesOn(current, density.surrogate().work()));
            if (!hasFault(current)) {
                return;
            }
            if (!mayRepair) {
                warnOfFaults(current);
                return;
            }
            repair(current, density.surrogate());
        }
    }

    private Optional<WeightedInstants> missed(LifeBatches current) {
        return current.missed(model.isFormula() ? MAX_MISSED_BY_FORMULA : MAX_MISSED_BY_MODEL);
    }

    private boolean hasFault(LifeBatches current) {
        return missed(current).isPresent() || current.unforeseen(MAX_UNFORESEEN).isPresent();
    }

    /** A fault that cannot be mended makes the result inconclusive, so no further calls are spent on its accuracy. */
    private boolean givesUp(LifeBatches current, boolean mayRepair) {
        return mayRepair
                ? hasFault(current)
                : missed(current).isPresent()
                        && current.checked() >= MIN_CHECKS
                        && model.analysis().samples().isEmpty();
    }

    private void repair(LifeBatches current, PlaneSurrogate surrogate) {
        current.unforeseen(MAX_UNFORESEEN).ifPresent(failures -> failures.addTo(catalogue));
        missed(current).ifPresent(failures -> {
            failures.addTo(catalogue);
            // Where the worst time depends on the variables, more instants help, and after those shorter segments.
            int segments = surrogate.timeline().size();
            if (!sampler.widen(segments) && model.timeMatters()) {
                equalSegments = Math.min(MAX_EQUAL_SEGMENTS, 4 * segments);
                sampler.widen(equalSegments);
            }
        });
    }

    private void warnOfFaults(LifeBatches current) {
        if (missed(current).isPresent()) {
            warnings.add(new Warning(
                    "time-unresolved", "pf is too low, since lives still fail between the instants that are checked"));
        } else if (!model.isFormula()) {
            warnings.add(
                    new Warning("unresolved-region", "lives still fail far from every failure region that was found"));
        }
    }

    private boolean goesOn(LifeBatches current, double work) {
        OptionalLong fixed = model.analysis().samples();
        double lives = (double) current.curve().count();
        if (fixed.isPresent() && judge != Judge.PLANES) {
            return current.checked() < fixed.getAsLong() && lives < MAX_LIVES * Math.max(1, fixed.getAsLong() / 1e6);
        }
        if (lives >= MIN_LIVES
                && current.curve().survivalError() > current.curve().survival() / 3) {
            // The model all but rules out the observed survival, and no number of lives would give a figure.
            return false;
        }
        double cov = model.analysis().cov();
        boolean costly = judge != Judge.PLANES && !model.isFormula();
        if (lives >= MAX_LIVES
                || lives * work >= MAX_WORK
                || (judge == Judge.DOUBTFUL_ON_MODEL && current.checked() >= MAX_CHECKS_TIMES_VARIANCE / (cov * cov))) {
            return false;
        }
        boolean few = costly ? current.checked() < MIN_CHECKS : lives < MIN_LIVES && lives * work < MIN_WORK;
        return few || !(pf().cov() <= cov) || (!costly && current.curve().dominance() > 0.2 && lives < 10 * MIN_LIVES);
    }

    double evidenceCov() {
        return observed.map(Posterior::evidenceCov).orElse(0.0);
    }

    private SampledProbability pf() {
        // The error of the evidence is left out here, since more lives would not lessen it.
        return FailureCurve.at(
                model.horizons().last(),
                batches.orElseThrow().curve(),
                Math.min(evidenceCov(), 0.5 * model.analysis().cov()));
    }

    /** The latest batches, unless the budget has ended before any was complete. */
    Optional<LifeBatches> batches() {
        return batches;
    }

    List<Warning> warnings() {
        return warnings;
    }
}
