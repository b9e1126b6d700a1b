package io.betapoint.method.sfem;

import io.betapoint.algorithms.sampling.UndefinedSamples;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Interval;
import io.betapoint.api.Place;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.NodalField;
import io.betapoint.numerics.BinomialProportion;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Runs one analysis: fits a basis, counts failures on it, checks it against direct solves, and adds terms and samples
 * until both the basis and the count are accurate enough.
 */
final class SfemAnalysis {
    /**
     * The first check follows this many samples. They hold 50 failures at a pf of 1e-3, enough to locate the limit
     * state, and are cheap to repeat if the basis is refined.
     */
    private static final long PILOT_SAMPLES = 50_000;

    /** Each refinement repeats all sampling, so this limits the cost of a basis that keeps failing its check. */
    private static final int MAX_REFINEMENTS = 6;

    /** Limits the extreme samples to this multiple of the option checks, which by default covers 120 variables. */
    private static final long EXTREMES_PER_CHECK = 5;

    /**
     * A refinement is fitted to this many samples of each kind: ordinary, nearest to the limit state and deepest in
     * failure. That is over ten for each term of a basis of the default largest size.
     */
    private static final int REFINEMENT_SAMPLES = 1024;

    /** Limits the training samples times their coefficients or variables, so that either array takes at most 128 MB. */
    private static final int MAX_TRAINING_DOUBLES = 1 << 24;

    /**
     * The limits on work and memory leave at least this many training samples, so that their means hold to about 6%.
     */
    private static final int MIN_TRAINING_SAMPLES = 256;

    /**
     * The work of the fit is the affine terms times the samples, so past this many terms the samples shrink in
     * proportion.
     */
    private static final int MAX_TERMS_AT_FULL_TRAINING = 200;

    /**
     * The thresholds of a sweep share the checks, but each keeps six near its limit state and three of each other kind.
     */
    private static final int MIN_SWEEP_CHECKS = 12;

    /** A check is divided in quarters, so a smaller one would leave out a kind of sample. */
    private static final int MIN_CHECKS = 4;

    /**
     * A budget of calls has to last for several checks. Each may use a quarter of it, and a further eighth for the
     * extreme samples.
     */
    private static final int CHECKS_PER_BUDGET = 4;

    /** Each threshold of a long sweep still has a few samples of its own in a refinement. */
    private static final int MIN_REFINEMENT_SAMPLES = 4;

    /** The samples grow by at most this factor in a round, since a cov from few failures predicts the need poorly. */
    private static final double MAX_SAMPLE_GROWTH = 8;

    /** Takes more samples than the cov predicts, since falling just short would cost another round and its check. */
    private static final double SAMPLE_MARGIN = 1.1;

    /** A refinement aims this many times below the accuracy, since the next check will use other samples. */
    private static final double REFINEMENT_MARGIN = 2;

    private final AffineProblem problem;
    private final Context context;
    private final SfemSettings settings;
    private final SamplePopulation population;
    private final DirectSolveCache direct;
    private final SfemResults results;
    private final int perThreshold;
    private final int extremes;
    private final int trainingSize;

    SfemAnalysis(AffineProblem problem, Context context) {
        this.problem = problem;
        this.context = context;
        settings = SfemSettings.of(context);
        population = new SamplePopulation(
                problem.dimension(),
                context.nextSeed(),
                context.analysis().samples().orElse(settings.limit()));
        direct = new DirectSolveCache(problem, population, context);
        results = new SfemResults(problem, settings, context.analysis());
        int thresholds = problem.thresholds().size();
        int shared = Math.max(Math.min(MIN_SWEEP_CHECKS, settings.checks()), settings.checks() / thresholds);
        long callsPerCheck = context.analysis().maxCalls() / CHECKS_PER_BUDGET;
        perThreshold = (int) Math.max(MIN_CHECKS, Math.min(shared, callsPerCheck / thresholds));
        extremes = (int) Math.min(EXTREMES_PER_CHECK * settings.checks(), callsPerCheck / 2);
        long wanted = (long) settings.fitSamples()
                * MAX_TERMS_AT_FULL_TRAINING
                / Math.max(MAX_TERMS_AT_FULL_TRAINING, problem.coefficients());
        long memoryLimit = MAX_TRAINING_DOUBLES / Math.max(problem.coefficients(), problem.dimension());
        trainingSize = (int) Math.min(
                Math.min(population.size(), settings.fitSamples()),
                Math.max(MIN_TRAINING_SAMPLES, Math.min(wanted, memoryLimit)));
    }

    /** Returns an estimate for each threshold. */
    List<Estimate> run() {
        try {
            Block first =
                    population.points(LongStream.range(0, trainingSize).boxed().toList());
            BasisEnrichment enrichment =
                    new BasisEnrichment(problem.model(), new TrainingSamples(problem, first), settings, context);
            enrichment.converge();
            List<Interval> ranges = responseRanges(first, enrichment.basis);
            int kept = Math.max(
                    perThreshold, REFINEMENT_SAMPLES / problem.thresholds().size());
            sample(
                    enrichment,
                    new SamplingPass(
                            problem,
                            population,
                            enrichment.basis,
                            () -> new SampleCounts(problem, ranges, kept),
                            context));
            return results.estimates(Optional.empty());
        } catch (StoppedException stop) {
            return results.estimates(Optional.of(stop.warning()));
        }
    }

    private void sample(BasisEnrichment enrichment, SamplingPass pass) {
        long blocks = population.blocks(PILOT_SAMPLES);
        SampleCounts counts = pass.run(0, blocks);
        int refinements = 0;
        UndefinedSamples withoutValue = new UndefinedSamples();
        while (true) {
            results.counted(counts, enrichment.history());
            BasisErrorCheck check =
                    new BasisErrorCheck(problem, population, counts, perThreshold, extremes, direct, withoutValue);
            List<BasisErrorCheck.BasisError> errors = check.errors(enrichment.basis);
            results.checked(errors);
            context.interim(
                    "samples of the basis",
                    counts.samples,
                    () -> results.estimates(Optional.empty()).get(0));
            long wanted = Math.max(blocks, population.blocks(samplesWanted(counts)));
            if (BasisErrorCheck.maxPfDoubt(errors) > settings.accuracy()
                    && settings.reprojects()
                    && refinements++ < MAX_REFINEMENTS
                    && refine(enrichment, counts, check)) {
                counts = pass.run(0, wanted);
            } else if (wanted > blocks && counts.undefinedCount <= SampleCounts.MAX_UNDEFINED) {
                counts.addAll(pass.run(blocks, wanted));
            } else {
                withoutValue.requireNegligible((double) counts.fewestFailures());
                return;
            }
            blocks = wanted;
        }
    }

    /** Returns the number of samples to have after the next round, given that the cov falls as 1 / sqrt(samples). */
    private long samplesWanted(SampleCounts counts) {
        if (context.analysis().samples().isPresent()) {
            return population.size();
        }
        double cov = counts.thresholds.stream()
                .mapToDouble(threshold -> new BinomialProportion(counts.samples, threshold.failures).cov())
                .max()
                .orElseThrow();
        double growth = Math.pow(cov / context.analysis().cov(), 2);
        return growth <= 1
                ? counts.samples
                : (long) (Math.min(MAX_SAMPLE_GROWTH, SAMPLE_MARGIN * growth) * (double) counts.samples);
    }

    /**
     * Adds terms that are fitted to the samples that decide pf, until the check passes with a margin. The checked
     * samples are left out of the fit, so that they remain an independent test. Returns whether the basis grew.
     */
    private boolean refine(BasisEnrichment enrichment, SampleCounts counts, BasisErrorCheck check) {
        int each =
                Math.max(MIN_REFINEMENT_SAMPLES, Math.min(REFINEMENT_SAMPLES, trainingSize) / counts.thresholds.size());
        Set<Long> chosen = new TreeSet<>();
        LongStream.range(0, Math.min(counts.samples, Math.min(REFINEMENT_SAMPLES, trainingSize)))
                .forEach(chosen::add);
        for (ThresholdCounts threshold : counts.thresholds) {
            chosen.addAll(threshold.nearest.first(each));
            chosen.addAll(threshold.lowest.first(each));
        }
        chosen.removeIf(direct::isSolved);
        enrichment.trainOn(new TrainingSamples(problem, population.points(List.copyOf(chosen))));
        int before = enrichment.basis.size();
        boolean wanted = true;
        while (wanted && enrichment.addTerm()) {
            wanted = BasisErrorCheck.maxPfDoubt(check.errors(enrichment.basis))
                    > settings.accuracy() / REFINEMENT_MARGIN;
        }
        return enrichment.basis.size() > before;
    }

    /**
     * Returns each response's range over the first samples, and refuses a failure map whose extreme does not govern g.
     */
    private List<Interval> responseRanges(Block points, ReducedBasis basis) {
        ReducedOrderModel model = new ReducedOrderModel(problem, basis);
        model.evaluate(points, 0);
        Optional<NodalField> field = problem.model().field();
        if (field.isPresent() && !new NodalFailureCounter(problem, field.get(), basis, model).extremeGoverns(model)) {
            throw new BadInputException(
                    Place.NONE,
                    "the limit state is not lowest at the extreme that "
                            + problem.responses().get(field.get().output())
                            + " takes, so a map of it would miss failures;"
                            + " take max, min or max_abs to suit the limit state");
        }
        return IntStream.range(0, model.y.variables())
                .mapToObj(k -> Arrays.stream(model.y.row(k), 0, model.y.size())
                        .filter(Double::isFinite)
                        .summaryStatistics())
                .map(seen -> seen.getCount() == 0 ? new Interval(0, 0) : new Interval(seen.getMin(), seen.getMax()))
                .toList();
    }
}
