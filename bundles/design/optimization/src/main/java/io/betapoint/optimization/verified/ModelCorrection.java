package io.betapoint.optimization.verified;

import io.betapoint.api.Status;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.StandardNormal;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Corrects the model of each target by its sampled figure, sets its allowance, and says whether the design must move.
 */
final class ModelCorrection {
    /** The allowance is set so that by chance some final figure misses its target in about this share of the cycles. */
    private static final double CHANCE_OF_MISS = 0.12;

    /** A figure within this many standard deviations of the model says nothing against it. */
    static final double SIGNIFICANT = 1.5;

    /**
     * A confirmed design is left for a cheaper one only for this share of the objective, which is worth new samples.
     */
    private static final double MIN_GAIN = 0.003;

    /** Under a batch, another cycle adds about an eighth to the rounds of a run, and must gain more. */
    private static final double MIN_GAIN_IN_ROUNDS = 0.005;

    private final DesignTask task;
    private final DesignModel model;
    private final DesignDescent descent;
    private final TargetSampling sampling;
    private final DesignHistory history;
    private final Map<ReliabilityTarget, Boolean> active = new HashMap<>();

    ModelCorrection(DesignTask task, FirstOrderOptimum first, TargetSampling sampling, DesignHistory history) {
        this.task = task;
        this.sampling = sampling;
        this.history = history;
        model = first.model();
        descent = first.descent();
    }

    /**
     * Corrects the model by the latest figures, and reports them.
     *
     * @param last whether the figures are final. A rough one moves the design only where it clearly must
     */
    CycleVerdict judge(boolean last, boolean mayImprove) {
        boolean missed = !model.meetsConstraints();
        boolean doubtful = false;
        if (!last) {
            active.clear();
        }
        OptionalDouble sampledPf = OptionalDouble.empty();
        for (ReliabilityTarget target : model.targets) {
            SampledIndex figure = sampling.figures().get(target);
            if (figure == null) {
                continue;
            }
            // A figure that moves the model off its aim does not make the target idle, so the first verdict here
            // stands.
            active.putIfAbsent(target, target.beta() < target.aim() + DesignDescent.ACTIVE_SLACK);
            doubtful |= figure.estimate().status() == Status.INCONCLUSIVE && !isOutOfReach(target, figure);
            if (figure.hasFigure()) {
                missed |= correct(target, figure, last);
                sampledPf = target.inObjective ? OptionalDouble.of(StandardNormal.cdf(-figure.beta())) : sampledPf;
            }
        }
        // Slopes that were measured nearby are measured again only if the design is to move anyway.
        if (!last
                && (missed
                        || model.targets.stream().anyMatch(ReliabilityTarget::lacksSlopes)
                        || descent.promisedGain(0) > minGain())) {
            SurfaceSlopes.measure(task, model, sampling.sampledByLines());
            SurfaceSlopes.takeFromSupport(task, model, sampling.figures());
        }
        history.report(model, sampledPf);
        assess();
        if (doubtful) {
            return CycleVerdict.DOUBTFUL;
        }
        return missed || (mayImprove && descent.promisedGain(0) > minGain())
                ? CycleVerdict.MOVE
                : CycleVerdict.CONFIRMED;
    }

    /** Gives the task the latest figures. */
    void assess() {
        sampling.figures()
                .forEach((target, figure) -> task.assess(
                        target.name,
                        isOutOfReach(target, figure) ? firstOrder(target) : figure.estimate(),
                        isOutOfReach(target, figure) ? "form" : figure.method(),
                        target.radius(),
                        active.getOrDefault(target, false)));
    }

    /** A method that the user has named may find no figure for a far target. Its own search has found it safe. */
    private boolean isOutOfReach(ReliabilityTarget target, SampledIndex figure) {
        return !figure.hasFigure()
                && TargetSampling.isFar(target)
                && task.analysis().setting("method").isPresent();
    }

    private static Estimate firstOrder(ReliabilityTarget target) {
        double beta = Math.min(StandardNormal.MAX_ABS_U, target.beta());
        return Estimate.builder(Status.APPROXIMATE)
                .probability(StandardNormal.cdf(-beta), beta)
                .build();
    }

    /** Returns whether the figure misses its target. */
    private boolean correct(ReliabilityTarget target, SampledIndex figure, boolean last) {
        boolean sampled = figure.estimate().interval().isPresent();
        double error = sampling.finalError(target);
        boolean missed = (last || figure.isBound())
                ? figure.misses(target.required)
                : figure.beta() + figure.error() < target.required + SampledIndex.HALF_WIDTH * error;
        double difference = figure.beta() - target.beta();
        if (figure.isBound() ? difference > 0 : missed || Math.abs(difference) > SIGNIFICANT * figure.error()) {
            target.correctTo(figure.beta());
        }
        if (!figure.isBound()) {
            // The next figure must clear the target by half its interval, despite its own error and that of this one.
            long near = model.targets.stream()
                    .filter(other -> other.slack() < DesignDescent.ACTIVE_SLACK)
                    .count();
            double errors = SampledIndex.HALF_WIDTH
                    - Math.sqrt(2) * StandardNormal.quantile(CHANCE_OF_MISS / Math.max(1, near));
            target.allowance =
                    sampled ? Math.max(ReliabilityTarget.MIN_ALLOWANCE, errors * error) : ApproximateProblem.TOLERANCE;
        }
        return missed;
    }

    private double minGain() {
        return task.analysis().batch() > 1 ? MIN_GAIN_IN_ROUNDS : MIN_GAIN;
    }
}
