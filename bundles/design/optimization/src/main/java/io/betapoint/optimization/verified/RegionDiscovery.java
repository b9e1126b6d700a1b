package io.betapoint.optimization.verified;

import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds the failure regions that failing points show, where the known regions do not account for them. */
final class RegionDiscovery {
    /** A region within this of the target holds 1.5% of its pf or more, at a beta of 3. Lines take in the rest. */
    static final double LIKELY_EXCESS = 1.1;

    /**
     * After so many surprises, the rest are put down to curvature. One that led back to a known region counts twice.
     */
    private static final int MAX_TRACING_COST = 4;

    /**
     * A region is mirrored in this many of its strongest variables. A twin in a weaker one is near enough for lines.
     */
    private static final int MIRRORED_VARIABLES = 3;

    /** A point within this many standard deviations of a region's planes belongs to it. */
    private static final double EXPLAINED_GAP = 0.25;

    private final DesignTask task;
    private final Study study;
    private final DesignCoordinates coordinates;
    private final List<ReliabilityTarget> targets;
    private final Set<ReliabilityTarget> mirrored = new HashSet<>();
    private final Map<ReliabilityTarget, Integer> tracingCost = new HashMap<>();

    RegionDiscovery(DesignTask task, DesignModel model) {
        this.task = task;
        study = task.study();
        coordinates = model.coordinates;
        targets = model.targets;
    }

    /**
     * Evaluates points that lie outside a target's known regions, and traces those at which it fails.
     *
     * @param maxTraced how many points of each target to trace, since each takes several gradients
     * @return the targets that have gained a region that matters
     */
    Set<ReliabilityTarget> account(Map<ReliabilityTarget, List<double[]>> points, double[] design, int maxTraced) {
        GatheredCalls calls = new GatheredCalls(task);
        Map<ReliabilityTarget, List<Suspect>> suspects = new LinkedHashMap<>();
        points.forEach((target, own) -> suspects.put(
                target,
                own.stream()
                        .flatMap(u -> target.cutSets.stream()
                                .filter(cutSet -> !explains(target, u))
                                .map(cutSet -> new Suspect(u, cutSet, calls.add(() -> fails(cutSet, u, design)))))
                        .collect(Collectors.toCollection(ArrayList::new))));
        calls.run();
        Set<ReliabilityTarget> changed = new LinkedHashSet<>();
        for (int turn = 0; turn < maxTraced; turn++) {
            Map<ReliabilityTarget, GatheredCalls.Outcome<List<LinearizedRegion>>> traced = new LinkedHashMap<>();
            suspects.forEach((target, open) -> {
                open.removeIf(each -> !each.fails().ifDefined().orElse(false) || explains(target, each.u()));
                if (!open.isEmpty()) {
                    Suspect next = open.remove(0);
                    traced.put(target, calls.add(() -> trace(target, next, design)));
                }
            });
            calls.run();
            traced.forEach((target, outcome) -> outcome.ifDefined().orElse(List.of()).stream()
                    .filter(region -> region.beta() < target.radius() + LIKELY_EXCESS)
                    .forEach(region -> {
                        double before = target.beta();
                        int count = target.regions.size();
                        if (RegionTracking.addIfNew(target, region)) {
                            target.afterRegionsChanged(before, count);
                            changed.add(target);
                        }
                    }));
        }
        return changed;
    }

    /**
     * Looks for the twins that symmetry gives a region, as a square or an absolute value does, at the mirror images of
     * its point. It looks once for each target, when that first comes near. Returns whether there were any.
     */
    boolean findMirrorImages(double[] design) {
        Map<ReliabilityTarget, List<double[]>> points = new LinkedHashMap<>();
        for (ReliabilityTarget target : targets) {
            List<double[]> images = new ArrayList<>();
            for (LinearizedRegion region : target.regions) {
                if (region.isLocated() && region.beta() < target.radius() + TargetLines.FAR_SLACK) {
                    double[] u = Vectors.times(
                            Math.max(region.beta(), target.radius()) + TargetLines.FAR_SLACK, region.direction());
                    images.add(Vectors.times(-1, u));
                    for (int i : Vectors.largest(u, MIRRORED_VARIABLES)) {
                        images.add(Vectors.replace(u, new int[] {i}, new double[] {-u[i]}));
                    }
                }
            }
            if (!images.isEmpty() && mirrored.add(target)) {
                points.put(target, images);
            }
        }
        return !account(points, design, MIRRORED_VARIABLES).isEmpty();
    }

    /** Traces the points at which lines failed unexpectedly, and says whether that has shown a region. */
    boolean followSurprises(Map<ReliabilityTarget, List<double[]>> points, double[] design) {
        Map<ReliabilityTarget, List<double[]>> open = new LinkedHashMap<>(points);
        open.keySet().removeIf(target -> tracingCost.getOrDefault(target, 0) >= MAX_TRACING_COST);
        Set<ReliabilityTarget> changed = account(open, design, 1);
        open.keySet().forEach(target -> tracingCost.merge(target, changed.contains(target) ? 1 : 2, Integer::sum));
        return !changed.isEmpty();
    }

    /** Those of the points at which a target fails outside its known regions. Their values should be cached. */
    List<double[]> unexplained(ReliabilityTarget target, List<double[]> points, double[] design) {
        GatheredCalls calls = new GatheredCalls(task);
        List<double[]> outside =
                points.stream().filter(u -> !explains(target, u)).toList();
        List<GatheredCalls.Outcome<Boolean>> failures = outside.stream()
                .map(u -> calls.add(() -> target.cutSets.stream().anyMatch(set -> fails(set, u, design))))
                .toList();
        calls.run();
        return IntStream.range(0, outside.size())
                .filter(k -> failures.get(k).ifDefined().orElse(false))
                .mapToObj(outside::get)
                .toList();
    }

    static boolean explains(ReliabilityTarget target, double[] u) {
        return target.regions.stream()
                .anyMatch(region -> region.gap(u) + Math.min(0, target.correction()) < EXPLAINED_GAP);
    }

    private boolean fails(List<String> cutSet, double[] u, double[] design) {
        return cutSet.stream().allMatch(name -> study.limitState(name, design).value(u) <= 0);
    }

    private List<LinearizedRegion> trace(ReliabilityTarget target, Suspect suspect, double[] design) {
        double[] u = suspect.u();
        List<LinearizedFace> faces = suspect.cutSet().stream()
                .map(name -> {
                    LinearizedFace known = target.faces().stream()
                            .filter(face -> face.limitState.equals(name))
                            .findFirst()
                            .orElseThrow();
                    LimitState g = study.limitState(name, design);
                    double[] gradient = known.subspace.gradient(g, u);
                    return new LinearizedFace(
                                    name,
                                    u,
                                    0,
                                    Vectors.unit(u),
                                    0,
                                    known.subspace,
                                    new ResponseApproximation(coordinates),
                                    coordinates)
                            .at(u, g.value(u), gradient);
                })
                .toList();
        Optional<LinearizedFace> jump = faces.size() > 1
                ? Optional.empty()
                : JumpSearch.behind(faces.get(0), study.limitState(faces.get(0).limitState, design));
        LinearizedRegion found = new LinearizedRegion(
                suspect.cutSet(), Stream.concat(faces.stream(), jump.stream()).toList(), new double[0], 0);
        return RegionRelocation.ofFurtherRegion(study, design, coordinates.of(design), target, found)
                .run();
    }

    @SuppressWarnings("ArrayRecordComponent") // Suspects are never compared.
    private record Suspect(double[] u, List<String> cutSet, GatheredCalls.Outcome<Boolean> fails) {}
}
