package io.betapoint.optimization.verified;

import io.betapoint.api.Analysis;
import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.EstimateRequest;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.optimization.StopReasons;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Searches for the failure regions that the lines cannot have met, by {@code auto} on the limit states in series. One
 * search then serves them all, and its pf is a second, independent figure that theirs must agree with.
 */
final class FinalSearch {
    /** Targets within this of one another share a search, since its probes serve for such a range. */
    private static final double SHARED_RANGE = 0.6;

    /** The search's figure is only a cross-check, and may be this many times rougher than the user allows. */
    private static final double COV_FACTOR = 4;

    /** Two figures disagree if their intervals are still apart by this factor. */
    private static final double DISAGREEMENT = 1.04;

    /** The union of the corrected planes has an error of its own, of up to about this factor. */
    private static final double UNION_ERROR = 1.2;

    /**
     * A search holds while no face has been moved by this many standard deviations, half of the range of its probes.
     */
    private static final double MAX_SHIFT = 0.3;

    /** It must also be repeated once a variable has changed by this share, since an unknown region may depend on it. */
    private static final double MAX_MOVE = 0.03;

    /** A design point is moved outward by this factor, so that it fails however roughly it was placed. */
    private static final double OUTWARD = 1.1;

    private static final int MAX_TRACED = 12;

    private final DesignTask task;
    private final DesignModel model;
    private final RegionDiscovery discovery;
    private final TargetSampling sampling;
    private final List<String> notes = new ArrayList<>();
    private final Map<List<ReliabilityTarget>, Estimate> unions = new LinkedHashMap<>();
    private double[] searched = new double[0];

    FinalSearch(DesignTask task, DesignModel model, RegionDiscovery discovery, TargetSampling sampling) {
        this.task = task;
        this.model = model;
        this.discovery = discovery;
        this.sampling = sampling;
    }

    /** Whether the last search was made at the current design, or near enough to hold for it. */
    boolean holds() {
        if (searched.length == 0) {
            return false;
        }
        DesignCoordinates coordinates = model.coordinates;
        double[] y = coordinates.of(model.design());
        return coordinates.distance(y, searched) <= MAX_MOVE
                && Arrays.stream(coordinates.discrete()).allMatch(j -> y[j] == searched[j])
                && model.targets.stream()
                        .flatMap(target -> target.faces().stream())
                        .allMatch(face -> {
                            double[] slopes =
                                    face.distance(face.approximation.current()).gradient(y);
                            double shift = IntStream.range(0, y.length)
                                    .mapToDouble(j -> Math.abs(slopes[j] * (y[j] - searched[j])))
                                    .sum();
                            return face.isFlat()
                                    || shift <= MAX_SHIFT * Math.max(1, face.distance() - Vectors.norm(face.point));
                        });
    }

    /** Searches at the current design. Returns false if a target has gained a region. */
    boolean run() {
        double[] design = model.design();
        searched = model.coordinates.of(design);
        notes.clear();
        unions.clear();
        List<List<ReliabilityTarget>> groups = groups();
        List<List<ReliabilityTarget>> far = groups.stream()
                .filter(group -> group.stream().allMatch(TargetSampling::isFar))
                .toList();
        estimate(far, group -> TargetSampling.bound(group.get(group.size() - 1).required));
        unions.values().removeIf(estimate -> estimate.status() != Status.VERIFIED);
        estimate(
                groups.stream().filter(group -> !unions.containsKey(group)).toList(),
                group -> Analysis.of("auto")
                        .withCov(Math.min(0.5, COV_FACTOR * task.analysis().cov())));
        Map<ReliabilityTarget, List<double[]>> points = new LinkedHashMap<>();
        unions.forEach((group, estimate) -> {
            List<double[]> unknown = unknownDesignPoints(group, estimate);
            // The search keeps out of known regions, so a limit state's region inside another's needs points of its
            // own.
            List<double[]> deep = group.stream()
                    .filter(any -> group.size() > 1)
                    .flatMap(target -> lines(target).deepPoints().stream())
                    .toList();
            for (ReliabilityTarget target : group) {
                List<double[]> suspects = new ArrayList<>(lines(target).predictedSafe(unknown, 0));
                // The further out a plane is, the more of a failure before it is due to curvature.
                suspects.addAll(lines(target).predictedSafe(deep, Math.min(1, Math.max(0, target.slack()) / 2)));
                points.put(target, suspects);
            }
            estimate.notes().stream()
                    .filter(note -> note.contains("far points"))
                    .forEach(notes::add);
        });
        return discovery.account(points, design, MAX_TRACED).isEmpty();
    }

    /** The likely design points that a search has found outside the known regions of all its targets. */
    private static List<double[]> unknownDesignPoints(List<ReliabilityTarget> group, Estimate union) {
        double furthest = group.stream()
                .mapToDouble(target -> Math.max(target.radius(), target.expected()))
                .max()
                .orElseThrow();
        return designPoints(union, furthest + RegionDiscovery.LIKELY_EXCESS).stream()
                .filter(u -> group.stream().noneMatch(target -> RegionDiscovery.explains(target, u)))
                .toList();
    }

    private TargetLines lines(ReliabilityTarget target) {
        return Objects.requireNonNull(sampling.byLines().get(target));
    }

    /** A point inside each of an estimate's regions whose beta is below a limit. */
    static List<double[]> designPoints(Estimate estimate, double limit) {
        return estimate.designPoints().stream()
                .filter(point -> point.beta() < limit)
                .map(point -> Vectors.times(point.beta() > 0 ? OUTWARD : 1 / OUTWARD, point.u()))
                .toList();
    }

    private void estimate(List<List<ReliabilityTarget>> groups, Function<List<ReliabilityTarget>, Analysis> analysis) {
        List<EstimateRequest> requests = groups.stream()
                .map(group ->
                        TargetSampling.request(group, analysis.apply(group).withSeed(sampling.nextSeed())))
                .toList();
        List<Estimate> estimates = requests.isEmpty() ? List.of() : task.study().estimate(model.design(), requests);
        for (int k = 0; k < groups.size(); k++) {
            StopReasons.throwIfStopped(estimates.get(k));
            unions.put(groups.get(k), estimates.get(k));
        }
    }

    private List<List<ReliabilityTarget>> groups() {
        List<List<ReliabilityTarget>> groups = new ArrayList<>();
        sampling.byLines().keySet().stream()
                .sorted(Comparator.comparing(ReliabilityTarget::isSystem)
                        .thenComparingDouble(target -> target.required))
                .forEach(target -> {
                    if (groups.isEmpty()
                            || target.isSystem()
                            || target.required > groups.get(groups.size() - 1).get(0).required + SHARED_RANGE) {
                        groups.add(new ArrayList<>());
                    }
                    groups.get(groups.size() - 1).add(target);
                });
        return groups;
    }

    /**
     * Compares the search's figures, once, with those of lines at the same design. Returns false if they disagree or
     * the search has left a doubt, and then leaves those targets to {@code auto}.
     */
    boolean agrees() {
        boolean agreed = true;
        for (Map.Entry<List<ReliabilityTarget>, Estimate> each : unions.entrySet()) {
            Optional<String> doubt = doubt(each.getKey(), each.getValue());
            doubt.ifPresent(reason -> each.getKey().stream()
                    .filter(sampling.byLines()::containsKey)
                    .forEach(target -> sampling.leaveToAuto(target, reason)));
            agreed &= doubt.isEmpty();
            // After a doubt, auto runs again for each target, and reports for itself.
            each.getValue().warnings().stream().filter(any -> doubt.isEmpty()).forEach(task::warn);
            for (ReliabilityTarget target : doubt.isEmpty() ? each.getKey() : List.<ReliabilityTarget>of()) {
                if (hasUnseenRegion(target, unknownDesignPoints(each.getKey(), each.getValue()))) {
                    sampling.leaveToAuto(target, "it has a failure region that its lines do not reach");
                    agreed = false;
                }
            }
        }
        unions.clear();
        return agreed;
    }

    /** A region beyond a jump, or in a rare state of a discrete variable, has no plane that a trace could keep. */
    private boolean hasUnseenRegion(ReliabilityTarget target, List<double[]> unknown) {
        TargetLines lines = sampling.byLines().get(target);
        return lines != null
                && !discovery
                        .unexplained(target, lines.predictedSafe(unknown, 0), model.design())
                        .isEmpty();
    }

    private Optional<String> doubt(List<ReliabilityTarget> group, Estimate union) {
        if (union.status() != Status.VERIFIED) {
            return Optional.of("the search for other regions left a doubt");
        }
        double sum = 0;
        double largest = 0;
        List<LinearizedRegion> all = new ArrayList<>();
        DoubleStream.Builder betas = DoubleStream.builder();
        for (ReliabilityTarget target : group) {
            SampledIndex figure = Objects.requireNonNull(sampling.figures().get(target));
            if (!figure.hasFigure()) {
                return Optional.of("a limit state that was searched with it has no figure");
            }
            sum += figure.interval().upper();
            largest = Math.max(largest, figure.interval().lower());
            all.addAll(target.regions);
            target.regions.forEach(region -> betas.add(region.beta() + figure.beta() - target.firstOrderBeta()));
        }
        double[] distances = betas.build().toArray();
        List<SystemIndex> planes = IntStream.range(0, all.size())
                .mapToObj(k -> SystemIndex.of(k, all.get(k).direction()))
                .toList();
        double predicted =
                StandardNormal.cdf(-SystemIndex.union(planes, distances).value(distances));
        Interval found = union.interval().orElseThrow();
        boolean apart = found.lower() > DISAGREEMENT * Math.min(sum, UNION_ERROR * predicted)
                || DISAGREEMENT * DISAGREEMENT * found.upper() < largest;
        return Optional.of("the search for other regions gave another pf than its lines")
                .filter(any -> apart);
    }

    /** What was searched, in words for the result. */
    List<String> notes() {
        String where = Arrays.equals(searched, model.coordinates.of(model.design()))
                ? ""
                : "at a design within 3% of this one, ";
        return notes.stream().map(note -> where + note).toList();
    }
}
