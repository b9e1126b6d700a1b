package io.betapoint.coordinator.observation;

import io.betapoint.api.Analysis;
import io.betapoint.api.DataTable;
import io.betapoint.api.Inspection;
import io.betapoint.api.Updating;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.instant.GaussianMap;
import io.betapoint.coordinator.likelihood.LikelihoodFactor;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.transform.Transformation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The distribution of the variables given the observations other than survival, with the evidence of those. */
public final class Posterior {
    /** The evidence may take this share of the cov that is asked of pf, which adds a sixth to its variance. */
    private static final double SHARE_OF_COV = 0.4;

    /** This many samples give a mean to 0.3% of its std, and a histogram that looks smooth. */
    private static final int MIN_SAMPLES = 100_000;

    /** Samples that call no model end at this many numbers, which take some seconds. */
    private static final long MAX_NUMBERS = 100_000_000;

    /** This many samples take some seconds, and reach the cov even if only one in 300 has weight. */
    private static final int MAX_SAMPLES = 4_000_000;

    /** Fewer samples of the model may all miss the places where a linearized inequality is wrong. */
    private static final int MIN_MODEL_SAMPLES = 200;

    /** A correction that needs more samples of the model has lost to a strong nonlinearity. */
    private static final int MAX_MODEL_SAMPLES = 20_000;

    /** Gauss-Newton steps on a smooth output settle in two to four. */
    private static final int MAX_LINEARIZATIONS = 6;

    /**
     * A direction that the observations narrow less than this keeps its scale, since its tails are still the prior's.
     */
    private static final double MAX_NARROWED_SCALE = 0.6;

    /** The ridge of a posterior is followed to this many points, at the distance of a usual design point. */
    private static final int RIDGE_POINTS = 16;

    private static final double RIDGE_RADIUS = 4;

    /** The lower quartile of this many weights is known to about 15%. */
    private static final int SPREAD_POINTS = 100;

    private final Transformation transformation;
    private final CallBudget budget;
    private final RandomStream random;
    private final int dimension;
    private final int batch;
    private final Evidence evidence = new Evidence();
    private final MarginalTally prior;
    private final MarginalTally tally;
    private Likelihood likelihood;
    private GaussianMap fit = GaussianMap.IDENTITY;

    /** @param modelSamples whether to correct a linearized likelihood by samples of the real model */
    public Posterior(
            Likelihood observed,
            Transformation transformation,
            Analysis analysis,
            CallBudget budget,
            boolean modelSamples) {
        this.transformation = transformation;
        this.budget = budget;
        likelihood = observed;
        random = new RandomStream(Seeds.derive(analysis.seed(), -1));
        dimension = transformation.dimension();
        batch = Math.max(100, Math.min(10_000, 4_000_000 / dimension));
        fitAndLinearize();
        PosteriorProposal proposal = new PosteriorProposal(fit, dimension);
        PosteriorProposal ofPrior = new PosteriorProposal(GaussianMap.IDENTITY, dimension);
        List<double[]> typical = new ArrayList<>(ofPrior.draw(batch / 10, random));
        ofPrior.draw(batch / 10, random).forEach(v -> typical.add(fit.apply(v)));
        prior = new MarginalTally(transformation, typical);
        tally = prior.empty();
        double[] ones = DoubleStream.generate(() -> 1).limit(batch).toArray();
        IntStream.range(0, MIN_SAMPLES / 10_000).forEach(k -> prior.add(ofPrior.draw(batch, random), ones));
        sample(proposal, SHARE_OF_COV * analysis.cov(), modelSamples && likelihood.needsModel());
    }

    /** Linearizes the model's quantities at the mean of the posterior, until that mean stays where it is. */
    private void fitAndLinearize() {
        double[] origin = new double[dimension];
        double[] mean = origin;
        for (int k = 0; k < MAX_LINEARIZATIONS; k++) {
            likelihood = likelihood.linearizedAt(mean);
            fit = new PosteriorFit(likelihood, LikelihoodFactor::log, dimension, random).fit();
            double[] moved = fit.apply(origin);
            if (!likelihood.needsModel() || Vectors.squaredDistance(mean, moved) < 0.02) {
                return;
            }
            mean = moved;
        }
    }

    private void sample(PosteriorProposal proposal, double cov, boolean onModel) {
        MarginalTally approximate = prior.empty();
        long most = Math.max(batch, Math.min(MAX_SAMPLES, MAX_NUMBERS / dimension));
        while (evidence.samples() < most
                && (evidence.samples() < Math.min(MIN_SAMPLES, 10L * batch) || isRough(cov / 2))) {
            budget.checkCancelled();
            List<double[]> points = proposal.draw(batch, random);
            approximate.add(points, evidence.add(weighted(likelihood.approximateLog(points), points, proposal)));
        }
        MarginalTally correction = prior.empty();
        while (onModel
                && evidence.corrections() < MAX_MODEL_SAMPLES
                && (evidence.corrections() < MIN_MODEL_SAMPLES || isRough(cov))) {
            List<double[]> points = proposal.draw(Math.max(MIN_MODEL_SAMPLES / 2, budget.batch()), random);
            correction.add(
                    points,
                    evidence.correct(
                            weighted(likelihood.log(points), points, proposal),
                            weighted(likelihood.approximateLog(points), points, proposal)));
        }
        if (isPossible()) {
            tally.add(1 / (evidence.scaled() * evidence.samples()), approximate);
            tally.add(1 / (evidence.scaled() * Math.max(1, evidence.corrections())), correction);
        }
    }

    private boolean isRough(double cov) {
        return isPossible() && evidence.cov() > cov;
    }

    static double[] weighted(double[] logLikelihood, List<double[]> points, PosteriorProposal proposal) {
        Arrays.setAll(logLikelihood, s -> logLikelihood[s] + proposal.logWeight(points.get(s)));
        return logLikelihood;
    }

    public boolean isPossible() {
        return evidence.scaled() > 0;
    }

    public double logEvidence() {
        return evidence.log();
    }

    public double evidenceCov() {
        return evidence.cov();
    }

    /** The likelihood, with the model's quantities linearized at the mean of the posterior. */
    public Likelihood likelihood() {
        return likelihood;
    }

    /** Whether the observations confine the variables to a thin part of standard space. */
    public boolean isNarrow() {
        return fit.directions().stream().anyMatch(direction -> direction.scale() < MAX_NARROWED_SCALE / 2);
    }

    /** The likelihood in a space where the posterior is about standard normal. It may take a few model calls. */
    public PosteriorWeight weight() {
        double widening = wideningForCurvature();
        GaussianMap map = fit.withScales(scale -> scale * widening < MAX_NARROWED_SCALE ? scale * widening : 1);
        return PosteriorWeight.of(
                likelihood,
                map,
                logEvidence(),
                Stream.generate(() -> random.normal(dimension))
                        .limit(SPREAD_POINTS)
                        .toList());
    }

    /**
     * A sharp measurement of a nonlinear quantity confines the posterior to a curved ridge, which has left its normal
     * approximation where the structure fails. This is the factor that widens the approximation to hold the ridge
     * there.
     */
    private double wideningForCurvature() {
        if (fit.directions().stream().allMatch(direction -> direction.scale() >= MAX_NARROWED_SCALE)) {
            return 1;
        }
        GaussianMap alongRidge = fit.withScales(scale -> scale < MAX_NARROWED_SCALE ? 0 : 1);
        List<double[]> points = new ArrayList<>(List.of(fit.apply(new double[dimension])));
        for (int k = 0; k < RIDGE_POINTS; k++) {
            double[] along = alongRidge.scale(random.normal(dimension));
            double length = Vectors.norm(along);
            points.add(
                    alongRidge.apply(Vectors.times(length > 1e-9 ? Math.max(1.5, RIDGE_RADIUS / length) : 0, along)));
        }
        double[] logs = likelihood.log(points);
        double drop =
                Arrays.stream(logs).skip(1).map(log -> logs[0] - log).max().orElseThrow();
        // A drop of d in the logarithm is a distance of sqrt(2 d) widths from the ridge, and samples reach two widths.
        return Double.isNaN(drop) ? Double.POSITIVE_INFINITY : Math.max(1, Math.sqrt(2 * Math.max(0, drop)) / 2);
    }

    /** The moments of the variables, with a total weight of 1. Lives that did not survive may be taken out of it. */
    public MarginalTally tally() {
        return tally;
    }

    /** The moments before and after, of the variables that the predicate accepts. */
    public Map<String, Updating.Moments> moments(IntPredicate shown) {
        Map<String, Updating.Moments> moments = new LinkedHashMap<>();
        for (Inspection.Marginal declared : transformation.describeVariables()) {
            IntStream.range(declared.first(), declared.first() + declared.count())
                    .filter(shown)
                    .forEach(i -> moments.put(
                            transformation.names().get(i),
                            new Updating.Moments(
                                    Double.isFinite(declared.mean()) ? declared.mean() : prior.mean(i),
                                    Double.isFinite(declared.std()) ? declared.std() : prior.std(i),
                                    tally.mean(i),
                                    tally.std(i))));
        }
        return moments;
    }

    /** The densities of the six variables that have changed most, of those whose change is beyond sampling noise. */
    public List<DataTable> densities(IntPredicate shown) {
        IntToDoubleFunction change =
                i -> Math.hypot(tally.mean(i) - prior.mean(i), tally.std(i) - prior.std(i)) / prior.std(i);
        return IntStream.range(0, dimension)
                .filter(i -> shown.test(i) && change.applyAsDouble(i) > 0.03)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -change.applyAsDouble(i)))
                .limit(6)
                .flatMap(i -> tally.densities(i, prior).stream())
                .toList();
    }
}
