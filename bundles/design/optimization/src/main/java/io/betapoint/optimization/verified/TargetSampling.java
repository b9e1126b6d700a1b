package io.betapoint.optimization.verified;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Status;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.EstimateRequest;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.optimization.StopReasons;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;

/**
 * Estimates the probabilities of all targets at a design, in shared rounds of calls. A target is sampled by lines until
 * those prove unfit for it, and by {@code auto} from then on. A method that the user has named takes the place of both.
 */
final class TargetSampling {
    /** A corrected model seldom errs by this much in beta after a move. */
    private static final double WAITING_SLACK = 0.1;

    private final DesignTask task;
    private final Study study;
    private final RegionDiscovery discovery;
    private final Map<ReliabilityTarget, TargetLines> samplers = new LinkedHashMap<>();
    private final Map<ReliabilityTarget, SampledIndex> figures = new LinkedHashMap<>();
    private final Set<ReliabilityTarget> sampledBefore = new HashSet<>();
    private final List<ReliabilityTarget> targets;
    private final Optional<String> named;
    private double[] design = new double[0];
    private long seeds;

    TargetSampling(DesignTask task, List<ReliabilityTarget> targets, RegionDiscovery discovery) {
        this.task = task;
        this.discovery = discovery;
        this.targets = targets;
        study = task.study();
        named = task.analysis().setting("method").map(method -> method.text("method"));
        // Lines choose their own number, so a fixed number of samples is left to auto.
        boolean byLines = named.isEmpty() && task.analysis().samples().isEmpty();
        for (ReliabilityTarget target : byLines ? targets : List.<ReliabilityTarget>of()) {
            samplers.put(target, new TargetLines(study, target, task.analysis(), nextSeed()));
        }
    }

    /** A seed that has played no part in choosing the design. */
    long nextSeed() {
        return Seeds.derive(Seeds.derive(task.analysis().seed(), 4), seeds++);
    }

    /** The targets that are sampled by lines, which unlike {@code auto} search for no other regions. */
    Map<ReliabilityTarget, TargetLines> byLines() {
        return Collections.unmodifiableMap(samplers);
    }

    /** Those of them that have a figure at the design. */
    Map<ReliabilityTarget, TargetLines> sampledByLines() {
        Map<ReliabilityTarget, TargetLines> sampled = new LinkedHashMap<>(samplers);
        sampled.keySet().retainAll(figures.keySet());
        return sampled;
    }

    /** The latest figure of each target that has one at the design. */
    Map<ReliabilityTarget, SampledIndex> figures() {
        return Collections.unmodifiableMap(figures);
    }

    /** The standard deviation of beta that the target's final figure is expected to have. */
    double finalError(ReliabilityTarget target) {
        TargetLines sampler = samplers.get(target);
        return sampler != null
                ? sampler.finalError()
                : Objects.requireNonNull(figures.get(target)).error();
    }

    void leaveToAuto(ReliabilityTarget target, String reason) {
        samplers.remove(target);
        figures.remove(target);
        task.note((target.isSystem() ? "the system" : target.name) + " was left to auto, since " + reason);
    }

    /** Takes as many lines as a correction of the model needs. Returns false as soon as one shows a new region. */
    boolean sampleRoughly(double[] at) {
        design = at;
        sampledBefore.addAll(figures.keySet());
        figures.clear();
        samplers.values().forEach(sampler -> sampler.begin(at));
        // Under a batch, a second pass would cost more rounds than a first one that is already final.
        return sampleLines(sampledBefore.isEmpty() || task.analysis().batch() == 1);
    }

    /** Goes on until each figure can confirm the design, with the same answer. */
    boolean finish() {
        return sampleLines(false);
    }

    private boolean sampleLines(boolean rough) {
        while (true) {
            Map<ReliabilityTarget, List<double[]>> surprises = new LinkedHashMap<>();
            GatheredCalls calls = new GatheredCalls(task);
            Map<ReliabilityTarget, Runnable> requests = new LinkedHashMap<>();
            OptionalDouble correction = rough ? OptionalDouble.of(largestCorrection()) : OptionalDouble.empty();
            samplers.forEach((target, sampler) -> {
                if (!rough || !waits(target)) {
                    sampler.request(correction, calls).ifPresent(take -> requests.put(target, take));
                }
            });
            if (requests.isEmpty()) {
                break;
            }
            calls.run();
            requests.forEach(this::take);
            requests.keySet().stream()
                    .filter(samplers::containsKey)
                    .forEach(target -> Objects.requireNonNull(samplers.get(target))
                            .surprise()
                            .ifPresent(u -> surprises.put(target, List.of(u))));
            if (!surprises.isEmpty() && discovery.followSurprises(surprises, design)) {
                return false;
            }
        }
        estimateByMethods(rough);
        return true;
    }

    /**
     * A target that is clear of its aim cannot move the design, and waits for the final figures. Under a batch, one
     * that is well clear does so even if it was never sampled.
     */
    private boolean waits(ReliabilityTarget target) {
        boolean known = sampledBefore.contains(target);
        return !target.inObjective
                && (known || task.analysis().batch() > 1)
                && target.slack() > (known ? WAITING_SLACK : 3 * WAITING_SLACK);
    }

    /** How far the figures so far would move the design, in units of beta. */
    private double largestCorrection() {
        return figures.entrySet().stream()
                .filter(each -> each.getValue().hasFigure() && !each.getValue().isBound())
                .mapToDouble(each -> Math.abs(
                        Math.min(each.getValue().beta(), each.getKey().beta())
                                        < each.getKey().expected() + DesignDescent.ACTIVE_SLACK
                                ? each.getValue().beta() - each.getKey().expected()
                                : 0))
                .max()
                .orElse(0);
    }

    private void take(ReliabilityTarget target, Runnable lines) {
        TargetLines sampler = Objects.requireNonNull(samplers.get(target));
        try {
            lines.run();
        } catch (ModelFailedException | BadInputException noValue) {
            leaveToAuto(target, "a line met a point without a value");
            return;
        }
        figures.put(target, sampler.figure());
        if (sampler.isTooCostly()) {
            leaveToAuto(target, "lines follow its surface poorly");
        }
    }

    private void estimateByMethods(boolean rough) {
        List<ReliabilityTarget> open = targets.stream()
                .filter(target -> !figures.containsKey(target) && !(rough && waits(target)))
                .toList();
        if (named.isPresent()) {
            estimate(open, named.orElseThrow(), target -> Analysis.defaults());
            return;
        }
        estimateByAuto(open);
    }

    /** Replaces the figures of a named method by those of {@code auto}. */
    void verifyByAuto() {
        figures.clear();
        estimateByAuto(targets);
    }

    /** A far target is first given to {@code bound}, and to {@code auto} only if that cannot bound it. */
    private void estimateByAuto(List<ReliabilityTarget> open) {
        estimate(
                open.stream().filter(TargetSampling::isFar).toList(),
                "bound",
                target -> bound(target.required).withSeed(nextSeed()));
        figures.entrySet()
                .removeIf(
                        each -> each.getValue().estimate().status() != Status.VERIFIED && open.contains(each.getKey()));
        estimate(
                open.stream().filter(target -> !figures.containsKey(target)).toList(),
                "auto",
                target -> Analysis.of("auto").withSeed(nextSeed()));
    }

    static boolean isFar(ReliabilityTarget target) {
        return !target.inObjective && target.slack() > TargetLines.FAR_SLACK && target.required >= 0;
    }

    /** The analysis that shows pf to be below that of this beta. */
    static Analysis bound(double beta) {
        return Analysis.of("bound").withOption("below", StandardNormal.cdf(-beta));
    }

    /**
     * The request for the limit states of these targets in series, or for the system. It starts at the nearest region.
     */
    static EstimateRequest request(List<ReliabilityTarget> targets, Analysis analysis) {
        LinearizedRegion nearest = targets.stream()
                .flatMap(target -> target.regions.stream())
                .min(Comparator.comparingDouble(LinearizedRegion::beta))
                .orElseThrow();
        double[] start = nearest.faces.get(0).point;
        return targets.get(0).isSystem()
                ? EstimateRequest.ofSystem(analysis, start)
                : EstimateRequest.of(targets.stream().map(target -> target.name).toList(), analysis, start);
    }

    private void estimate(List<ReliabilityTarget> open, String method, Function<ReliabilityTarget, Analysis> analysis) {
        List<Estimate> estimates = open.isEmpty()
                ? List.of()
                : study.estimate(
                        design,
                        open.stream()
                                .map(target -> request(List.of(target), analysis.apply(target)))
                                .toList());
        for (int k = 0; k < open.size(); k++) {
            StopReasons.throwIfStopped(estimates.get(k));
            figures.put(open.get(k), new SampledIndex(estimates.get(k), method));
        }
    }
}
