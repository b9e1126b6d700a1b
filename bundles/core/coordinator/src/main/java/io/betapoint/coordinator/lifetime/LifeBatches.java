package io.betapoint.coordinator.lifetime;

import io.betapoint.coordinator.lifetime.CurveEstimator.Term;
import io.betapoint.coordinator.observation.MarginalTally;
import io.betapoint.coordinator.observation.PosteriorWeight;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Samples lives from one density, batch by batch, and keeps what they show of pf and of the planes' faults. */
final class LifeBatches {
    /** A costly model checks about this many lives of a batch, which is a hundredth of them if lives are short. */
    private static final int MODEL_CHECKS = 100;

    /** The share of a costly model's checks that are audited after the first batch, until an audit finds a fault. */
    private static final double AUDIT_SHARE = 0.125;

    /** A failure this far on the safe side of all planes lies in a region that they do not describe. */
    private static final double UNKNOWN_REGION_MARGIN = 1.5;

    /** How the lives are judged. */
    enum Judge {
        /** By the planes alone. */
        PLANES,
        /** Each by the real model. */
        ALL_ON_MODEL,
        /** By the planes, corrected by the real model on those where the planes are in doubt. */
        DOUBTFUL_ON_MODEL
    }

    private final LifeModel model;
    private final LifeDensity density;
    private final LifeSampler sampler;
    private final PosteriorWeight posterior;
    private final HorizonWeights worth;
    private final Judge judge;
    private final CurveEstimator curve;
    private final PlaneErrors errors = new PlaneErrors();
    private final Optional<MarginalTally> survivalTally;
    private final double[] byFace;
    private final WeightedInstants missed = new WeightedInstants();
    private final WeightedInstants unforeseen = new WeightedInstants();
    private double undefined;
    private long checked;

    /** The term of a life that the planes have wrongly put deep in failure, as a multiple of pf. */
    private double unseenTerm;

    /** @param survivalTally takes the survivors if those are wanted, and otherwise the others with negative weights */
    LifeBatches(
            LifeDensity density,
            LifeSampler sampler,
            PosteriorWeight posterior,
            HorizonWeights worth,
            Judge judge,
            Optional<MarginalTally> survivalTally) {
        this.density = density;
        this.sampler = sampler;
        this.posterior = posterior;
        this.worth = worth;
        this.judge = judge;
        this.survivalTally = survivalTally;
        model = density.surrogate().model();
        curve = new CurveEstimator(model.horizons());
        byFace = new double[density.surrogate().faces().size()];
    }

    /**
     * Adds a batch. One that the budget cuts short adds nothing.
     *
     * @param maxChecks no more lives than about this many are checked
     */
    void add(long maxChecks) {
        int checks =
                (int) Math.min(maxChecks, Math.max(MODEL_CHECKS, model.budget().batch()));
        int count = sampler.batchSize(
                density.surrogate(),
                switch (judge) {
                    case PLANES -> 10_000;
                    case ALL_ON_MODEL -> model.isFormula() ? (int) Math.min(maxChecks, 4000) : checks;
                    case DOUBTFUL_ON_MODEL -> 100 * checks;
                });
        List<SampledLife> lives = sampler.draw(density, count, false, judge == Judge.ALL_ON_MODEL);
        List<double[]> points = sampler.points(lives);
        double[] likelihoods = posterior.approximate(points);
        double[] weights = IntStream.range(0, count)
                .mapToDouble(s -> lives.get(s).weight() * likelihoods[s])
                .toArray();
        double[] chances = chances(lives, weights, Math.min(checks, count / 30.0));
        double auditShare = model.isFormula() || curve.count() == 0 || sampler.isWidened() ? 1 : AUDIT_SHARE;
        Map<Integer, LifeCheck> chosen = new LinkedHashMap<>();
        for (int s = 0; s < count; s++) {
            double draw = (Seeds.derive(lives.get(s).seed(), 7) >>> 11) * 0x1p-53;
            if (draw < chances[s]) {
                chosen.put(
                        s, new LifeCheck(sampler.withInstants(density, lives.get(s)), draw < auditShare * chances[s]));
            }
        }
        sampler.run(List.copyOf(chosen.values()), errors);
        boolean linearized = judge != Judge.PLANES && posterior.likelihood().needsModel();
        if (linearized) {
            List<Integer> failed = chosen.entrySet().stream()
                    .filter(entry -> entry.getValue().failure().isPresent())
                    .map(Map.Entry::getKey)
                    .toList();
            double[] exact = posterior.exact(failed.stream().map(points::get).toList());
            IntStream.range(0, exact.length).forEach(k -> likelihoods[failed.get(k)] = exact[k]);
        }
        if (!model.isFormula()) {
            errors.add(List.copyOf(chosen.values()));
        }
        double[] changes = new double[count];
        for (int s = 0; s < count; s++) {
            Term prediction = Term.of(lives.get(s).firstBelow(0), weights[s]);
            double control = linearized || judge == Judge.ALL_ON_MODEL ? 0 : weights[s];
            LifeCheck check = chosen.get(s);
            Term term = check == null
                    ? Term.of(lives.get(s).firstBelow(0), control)
                    : corrected(check, control, lives.get(s).weight() * likelihoods[s], chances[s], auditShare);
            curve.add(term, prediction);
            byFace[lives.get(s).worst().face()] +=
                    curve.valueAt(model.horizons().last(), term);
            changes[s] = worth.wantsSurvivors()
                    ? curve.valueOfSurvival(term)
                    : -curve.valueAt(model.horizons().survived(), term);
        }
        survivalTally.ifPresent(tally -> tally.add(withFreshLoads(points, lives), changes));
        checked += chosen.size();
    }

    /** The posterior of a load is its prior, so each life's point takes a fresh value for it. */
    private List<double[]> withFreshLoads(List<double[]> points, List<SampledLife> lives) {
        for (int s = 0; s < points.size(); s++) {
            double[] point = points.get(s);
            double[] scores = new RandomStream(Seeds.derive(lives.get(s).seed(), 8)).normal(point.length);
            model.space().loads().forEach(load -> point[load.variable()] = scores[load.variable()]);
        }
        return points;
    }

    /** The probability with which each life is checked, in proportion to the error that it may hide. */
    private double[] chances(List<SampledLife> lives, double[] weights, double expected) {
        if (judge != Judge.DOUBTFUL_ON_MODEL) {
            return Arrays.stream(weights)
                    .map(weight -> judge == Judge.ALL_ON_MODEL && weight > 0 ? 1 : 0)
                    .toArray();
        }
        double side = errors.side();
        // A likelihood that needs the model is in doubt for every life that fails.
        double deepest = posterior.likelihood().needsModel() ? 0 : Double.NEGATIVE_INFINITY;
        double[] doubts = new double[weights.length];
        DoubleUnaryOperator doubt = margin -> PlaneErrors.doubt(Math.max(deepest, margin), side);
        Arrays.setAll(doubts, s -> worth.ofDoubt(weights[s], lives.get(s).least(), doubt));
        double total = Arrays.stream(doubts).sum();
        unseenTerm = total / (expected * PlaneErrors.DEEP_DOUBT);
        return Arrays.stream(doubts)
                .map(each -> total > 0 ? Math.min(1, each * expected / total) : 0)
                .toArray();
    }

    private Term corrected(LifeCheck check, double control, double weight, double chance, double auditShare) {
        double counted = weight / chance;
        double audited = check.isAudited() ? counted / auditShare : 0;
        int last = model.horizons().last();
        undefined += check.isUndefined() ? counted : 0;
        check.failure().ifPresent(instant -> {
            double[] point = instant.point(check.life().lasting(), model.space());
            if (check.firstByOrder() > last) {
                missed.add(point, instant, audited);
            }
            if (check.life().least()[last] > UNKNOWN_REGION_MARGIN) {
                unforeseen.add(point, instant, counted);
            }
        });
        return new Term(
                new int[] {check.life().firstBelow(0), check.firstByOrder(), check.first()},
                new double[] {control - control / chance, counted - audited, audited});
    }

    /** The figures so far. For a costly model, their errors allow for two more misplaced lives than were seen. */
    CurveEstimator curve() {
        return judge == Judge.DOUBTFUL_ON_MODEL ? curve.withUnseen(Math.sqrt(2) * unseenTerm / curve.count()) : curve;
    }

    /** Conditions a posterior's tally on the survival that was observed. */
    void applySurvival(MarginalTally posteriorTally) {
        survivalTally.ifPresent(tally -> {
            if (worth.wantsSurvivors()) {
                posteriorTally.add(-1, posteriorTally);
            }
            posteriorTally.add(1.0 / curve.count(), tally);
        });
    }

    long checked() {
        return checked;
    }

    private double share(double sum) {
        return sum == 0 ? 0 : sum / (curve.mean(model.horizons().last()) * curve.count());
    }

    /** The weight of the failures of each mode. That of a plane is divided equally among the modes of its cut set. */
    double[] sumsByMode(int modes) {
        double[] sums = new double[modes];
        for (int face = 0; face < byFace.length; face++) {
            List<Integer> cutSet = density.surrogate().faces().get(face).plane().cutSet();
            for (int mode : cutSet) {
                sums[mode] += Math.max(0, byFace[face]) / cutSet.size();
            }
        }
        return sums;
    }

    /** The weight of the lives without a value, as a share of pf. */
    double undefinedShare() {
        return share(undefined);
    }

    /** The failures at instants that only an audit has looked at, if they hold over this share of pf. */
    Optional<WeightedInstants> missed(double least) {
        return Optional.of(missed).filter(found -> share(found.total()) > least);
    }

    /** The failures of lives that the planes took for very safe, if they hold over this share of pf. */
    Optional<WeightedInstants> unforeseen(double least) {
        return Optional.of(unforeseen).filter(found -> share(found.total()) > least);
    }
}
