package io.betapoint.optimization.verified;

import io.betapoint.api.Interval;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Study;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * One probability of failure that the optimization depends on: that of a limit state or of the system. Its model is the
 * first-order index of the known failure regions, plus a correction that sampling has found.
 */
final class ReliabilityTarget {
    /**
     * The least allowance under sampling. It covers the tolerance of the descent, and the error of lines on a plane.
     */
    static final double MIN_ALLOWANCE = 0.008;

    /** One correction is at most this, so that a gross error of the model does not throw the design far off. */
    private static final double MAX_CORRECTION = 1.5;

    /**
     * A branch that is smaller by less than this shows a value of over 0.06 of the other's slope, unless it fails
     * nearby.
     */
    private static final double LIKE_SCALES = 10;

    /** Where the index is free, regions are looked for within this range, which holds the optima of practice. */
    private static final Interval FREE_RADIUS = new Interval(0.5, 7);

    /** A limit state's name, or {@link DesignTask#SYSTEM}. */
    final String name;

    final List<List<String>> cutSets;
    /** The least beta. Negative infinity where pf is only in the objective. */
    final double required;

    final boolean inObjective;
    final List<LinearizedRegion> regions = new ArrayList<>();
    /** By how much beta is aimed above the required one, so that the interval of a sampled pf lies below the target. */
    double allowance = MIN_ALLOWANCE;

    private SampledCorrection correction = SampledCorrection.NONE;
    private double[] design = new double[0];
    private boolean hasSmallBranch;

    ReliabilityTarget(String name, List<List<String>> cutSets, double required, boolean inObjective) {
        this.name = name;
        this.cutSets = cutSets;
        this.required = required;
        this.inObjective = inObjective;
    }

    static List<ReliabilityTarget> of(Study study) {
        List<ReliabilityTarget> targets = new ArrayList<>();
        study.targets()
                .forEach((name, beta) -> targets.add(new ReliabilityTarget(name, List.of(List.of(name)), beta, false)));
        if (study.systemTarget().isPresent() || study.objectiveUsesPf()) {
            List<List<String>> cutSets = study.cutSets().stream()
                    .map(set -> set.stream().map(study.limitStates()::get).toList())
                    .toList();
            targets.add(new ReliabilityTarget(
                    DesignTask.SYSTEM,
                    cutSets,
                    study.systemTarget().orElse(Double.NEGATIVE_INFINITY),
                    study.objectiveUsesPf()));
        }
        return targets;
    }

    boolean isSystem() {
        return name.equals(DesignTask.SYSTEM);
    }

    List<String> limitStates() {
        return cutSets.stream().flatMap(List::stream).distinct().toList();
    }

    List<LinearizedFace> faces() {
        return regions.stream().flatMap(region -> region.faces.stream()).toList();
    }

    /**
     * Whether one limit state has branches of such unlike scale that the smaller hides the larger where both are safe.
     */
    boolean mixesScales() {
        return hasSmallBranch
                || faces().stream()
                        .filter(face -> !face.isJump())
                        .collect(Collectors.groupingBy(
                                face -> face.limitState, Collectors.summarizingDouble(LinearizedFace::slope)))
                        .values()
                        .stream()
                        .anyMatch(slopes -> slopes.getMax() > LIKE_SCALES * slopes.getMin());
    }

    /**
     * Looks for a small branch that has no region of its own, and says whether it has found one that matters to the
     * lines.
     *
     * @param atMedians the value of a limit state at the origin
     */
    boolean findsSmallBranch(ToDoubleFunction<String> atMedians) {
        boolean known = mixesScales();
        hasSmallBranch |= faces().stream()
                .filter(face -> !face.isJump() && !face.isFlat() && face.distance() > 1)
                .anyMatch(face -> Math.abs(atMedians.applyAsDouble(face.limitState)) < face.slope() / LIKE_SCALES);
        return hasSmallBranch && !known;
    }

    /** The beta that the optimizer is to reach. */
    double aim() {
        return required + allowance;
    }

    /** The beta that the final design is expected to have, if this target is active. */
    double expected() {
        double free = regions.isEmpty() ? 3 : Math.max(FREE_RADIUS.lower(), Math.min(FREE_RADIUS.upper(), beta()));
        return inObjective ? Math.max(aim(), free) : aim();
    }

    /** The first-order index that corresponds to {@link #expected}. */
    double radius() {
        return expected() - correction();
    }

    /** The model's beta at the design that was measured last. */
    double beta() {
        return firstOrderBeta() + correction();
    }

    double correction() {
        return correction.value(design);
    }

    double firstOrderBeta() {
        double[] distances =
                faces().stream().mapToDouble(LinearizedFace::distance).toArray();
        return SystemIndex.union(indices(distances), distances).value(distances);
    }

    /** By how much the model's beta is above the expected one. */
    double slack() {
        return beta() - expected();
    }

    /** Makes the model give this beta at the current design. */
    void correctTo(double beta) {
        correction = correction.plus(Math.max(-MAX_CORRECTION, Math.min(MAX_CORRECTION, beta - beta())));
    }

    /** Returns what restores the regions and the correction to what they are now. */
    Runnable checkpoint() {
        List<LinearizedRegion> known = List.copyOf(regions);
        SampledCorrection found = correction;
        return () -> {
            regions.clear();
            regions.addAll(known);
            correction = found;
        };
    }

    /** The slopes of the first-order index at the current design. */
    double[] firstOrderSlopes() {
        return Vectors.plus(betas().get(0).gradient(design), -1, correction.gradient(design));
    }

    /**
     * Whether its correction is large enough to need slopes, and has none that were measured near the current design.
     */
    boolean lacksSlopes() {
        return SurfaceSlopes.isCurvedAndActive(this) && !correction.hasSlopesNear(design);
    }

    void correctSlopes(double[] slopes) {
        correction = correction.withSlopes(design, slopes);
    }

    /** Takes the coordinates of the design that has been measured. */
    void moveTo(double[] coordinates) {
        design = coordinates;
    }

    /**
     * Fits the correction to changed regions. Its slopes belonged to the old faces. A correction downward may have
     * stood for a region that is known now, or must stand for one that has merged with another.
     *
     * @param before the model's beta before the change
     */
    void afterRegionsChanged(double before, int regionsBefore) {
        boolean corrected = correction() != 0;
        correction = correction.heldAt(design);
        if (corrected && regions.size() != regionsBefore) {
            correctTo(Math.min(before, firstOrderBeta() + Math.max(0, correction())));
        }
    }

    private List<SystemIndex> indices(double[] distances) {
        List<SystemIndex> indices = new ArrayList<>();
        int first = 0;
        for (LinearizedRegion region : regions) {
            indices.add(region.index(first, distances));
            first += region.faces.size();
        }
        return indices;
    }

    /**
     * Functions of the design's coordinates, each of which beta cannot exceed. The first is the model of beta. Each
     * region's own index follows, since the union has a kink where regions coincide. The rest use the other branches of
     * a face.
     */
    List<Response> betas() {
        List<LinearizedFace> faces = faces();
        double[] distances =
                faces.stream().mapToDouble(LinearizedFace::distance).toArray();
        List<Response> planes = faces.stream()
                .map(face -> face.distance(face.approximation.current()))
                .toList();
        List<SystemIndex> own = indices(distances);
        SystemIndex union = SystemIndex.union(own, distances);
        List<Response> betas = new ArrayList<>(List.of(composed(union, planes)));
        if (own.size() > 1) {
            own.forEach(index -> betas.add(composed(index, planes)));
        }
        for (int k = 0; k < faces.size(); k++) {
            for (SeparableModel branch : faces.get(k).approximation.earlier()) {
                List<Response> other = new ArrayList<>(planes);
                other.set(k, faces.get(k).distance(branch));
                betas.add(composed(union, other));
            }
        }
        return betas;
    }

    private Response composed(SystemIndex index, List<Response> planes) {
        SampledCorrection added = correction;
        Function<double[], double[]> distances =
                at -> planes.stream().mapToDouble(plane -> plane.value(at)).toArray();
        return Response.of(y -> index.value(distances.apply(y)) + added.value(y), y -> {
            double[] derivatives = new double[planes.size()];
            index.differentiate(distances.apply(y), derivatives);
            double[] gradient = added.gradient(y);
            for (int k = 0; k < derivatives.length; k++) {
                if (derivatives[k] != 0) {
                    gradient =
                            Vectors.plus(gradient, derivatives[k], planes.get(k).gradient(y));
                }
            }
            return gradient;
        });
    }
}
