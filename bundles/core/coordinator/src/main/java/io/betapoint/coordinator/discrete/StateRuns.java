package io.betapoint.coordinator.discrete;

import io.betapoint.algorithms.sampling.FailedCallShare;
import io.betapoint.api.Analysis;
import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Runs the method on states, each with the accuracy that its share of pf calls for, and keeps the estimates. */
final class StateRuns {
    /** With a looser target a sampler would save few calls, and its interval would not be trusted. */
    private static final double MAX_COV = 0.1;

    /** Under --samples, a state gets its share of them, but at least this many. */
    private static final int MIN_SAMPLES = 200;

    /** Above this first-order pf, a method may find no safe region, while plain samples are as good as any. */
    private static final double NEARLY_CERTAIN = 0.999;

    /** If none of n samples is safe, the probability of that is below 3 / n, which is taken as two standard errors. */
    private static final double ERROR_WITHOUT_EVENT = 1.5;

    /** So many samples over the target cov leave an error of a quarter of that target. */
    private static final double SAMPLES_TIMES_COV = 6;

    private final StateSpace space;
    private final StateScreening screening;
    private final Analysis analysis;
    private final Function<UnaryOperator<LimitState>, Estimate> method;
    private final Map<ScreenedState, Estimate> estimates = new LinkedHashMap<>();
    private final Set<ScreenedState> withoutMethod = new HashSet<>();
    private boolean approximate;

    StateRuns(
            StateSpace space,
            StateScreening screening,
            Analysis analysis,
            boolean approximate,
            Function<UnaryOperator<LimitState>, Estimate> method) {
        this.space = space;
        this.screening = screening;
        this.analysis = analysis;
        this.approximate = approximate;
        this.method = method;
    }

    Map<ScreenedState, Estimate> estimates() {
        return estimates;
    }

    /** Whether the estimate of a state is the method's own. */
    boolean usedMethod(ScreenedState state) {
        return estimates.containsKey(state) && !withoutMethod.contains(state);
    }

    boolean isApproximate() {
        return approximate;
    }

    /** Whether the budget has run out or the user has cancelled. */
    boolean isStopped() {
        return estimates.values().stream()
                .flatMap(estimate -> estimate.warnings().stream())
                .map(Warning::code)
                .anyMatch(List.of("budget-exhausted", "cancelled")::contains);
    }

    /** The best figure of a state's own pf: the method's, or else the first-order one. */
    double pf(ScreenedState state) {
        Estimate estimate = estimates.get(state);
        return estimate == null || Double.isNaN(estimate.pf()) ? state.roughPf() : estimate.pf();
    }

    /** Runs a state that is expected to hold this share of pf, unless it has been run. */
    void run(ScreenedState state, double share, double targetCov) {
        double cov = Math.min(Math.max(MAX_COV, targetCov), share > 0 ? targetCov / Math.sqrt(share) : targetCov);
        Analysis own = analysis.samples().isPresent()
                ? analysis.withSamples(Math.max(
                        Math.min(MIN_SAMPLES, analysis.samples().getAsLong()),
                        Math.round(share * (double) analysis.samples().getAsLong())))
                : analysis.withCov(cov);
        run(state, own);
    }

    void run(ScreenedState state, Analysis settings) {
        if (estimates.containsKey(state) || isStopped()) {
            return;
        }
        Analysis own = settings.withSeed(Seeds.derive(analysis.seed(), estimates.size()));
        Optional<Estimate> certain = state.roughPf() > NEARLY_CERTAIN ? nearlyCertain(state, own) : Optional.empty();
        certain.ifPresent(any -> withoutMethod.add(state));
        FixedState fixed = screening.fixed(state.state()).with(own);
        Estimate estimate = certain.orElseGet(() -> method.apply(g -> new ConditionedLimitState(g, fixed, false)));
        approximate |= estimate.status() == Status.APPROXIMATE;
        estimates.put(state, estimate);
    }

    /** Empty if the samples show that the state is safe often enough for the method to find where. */
    private Optional<Estimate> nearlyCertain(ScreenedState state, Analysis own) {
        if (approximate) {
            return Optional.of(Estimate.builder(Status.APPROXIMATE)
                    .probability(state.roughPf(), -StandardNormal.quantile(state.roughPf()))
                    .build());
        }
        LimitState g = screening.limitState(state.state());
        RandomStream random = new RandomStream(own.seed());
        int count = (int) Math.ceil(SAMPLES_TIMES_COV / own.cov());
        double[] values = g.values(
                Stream.generate(() -> random.normal(g.dimension())).limit(count).toList());
        long safe = Arrays.stream(values).filter(value -> value > 0).count();
        double pf = 1 - (double) safe / count;
        double error = Math.max(ERROR_WITHOUT_EVENT, Math.sqrt((double) safe)) / count;
        return error > own.cov() / 2
                ? Optional.empty()
                : Optional.of(Estimate.builder(Status.VERIFIED)
                        .probability(pf, -StandardNormal.quantile(pf))
                        .sampled(new Interval(pf - 2 * error, Math.min(1, pf + 2 * error)), error / pf)
                        .figure(
                                FailedCallShare.FIGURE,
                                (double) Arrays.stream(values)
                                                .filter(value -> value == Double.NEGATIVE_INFINITY)
                                                .count()
                                        / (double) (count - safe))
                        .build());
    }

    /** The ratio of the method's figures to the first-order ones, over the states that it has run on. */
    double ratio() {
        List<ScreenedState> usual =
                estimates.keySet().stream().filter(state -> !state.isDoubtful()).toList();
        double rough = usual.stream().mapToDouble(ScreenedState::roughPart).sum();
        return rough > 0
                ? usual.stream()
                                .mapToDouble(state -> state.weight() * pf(state))
                                .sum()
                        / rough
                : 1;
    }

    /** The largest such ratio of one state, or 1 if that is more. */
    double largestRatio() {
        return estimates.keySet().stream()
                .filter(state -> !state.isDoubtful() && state.roughPf() > 0)
                .mapToDouble(state -> pf(state) / state.roughPf())
                .reduce(1, Math::max);
    }

    /** The most by which the method has found a state's beta lower than its first-order one. */
    double bias() {
        return estimates.keySet().stream()
                .filter(state -> !state.isDoubtful())
                .mapToDouble(state -> StandardNormal.quantile(pf(state)) - StandardNormal.quantile(state.roughPf()))
                .filter(Double::isFinite)
                .reduce(0, Math::max);
    }

    /** Unit vectors toward the design points that the method has found, in the free variables. */
    List<double[]> directions() {
        return estimates.values().stream()
                .flatMap(estimate -> estimate.designPoints().stream())
                .map(point -> Vectors.times(-1, Vectors.unit(Vectors.select(point.gradient(), space.free()))))
                .toList();
    }
}
