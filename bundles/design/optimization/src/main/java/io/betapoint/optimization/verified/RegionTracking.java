package io.betapoint.optimization.verified;

import io.betapoint.api.Analysis;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.Vectors;
import io.betapoint.optimization.InverseFormSearch;
import io.betapoint.optimization.SearchSubspace;
import io.betapoint.optimization.StopReasons;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Keeps the failure regions of all targets: it finds the first ones, and follows them as the design moves. */
final class RegionTracking {
    /** Beyond this many variables a gradient from values is dear, and {@code auto} too turns to the sketch. */
    private static final int MAX_FULL_GRADIENT = 250;

    /** Up to this many variables, even a region far from its target is worth one search. */
    private static final int MAX_CHEAP_GRADIENT = 30;

    /** A region is searched again once a variable that it depends on has changed by this share. */
    private static final double MAX_DRIFT = 0.04;

    /** The same, once its distance has changed by this many standard deviations. */
    private static final double MAX_RADIUS_CHANGE = 0.2;

    /** Directions within 14 degrees are one region. Two searches of one region end within half of that. */
    private static final double MIN_SAME_COSINE = 0.97;

    /** Of two regions in one direction, the later replaces the earlier if it is nearer by this much in beta. */
    private static final double NEARER = 0.25;

    /** A bound on cost, since each region takes a gradient in each cycle. The correction stands for any others. */
    private static final int MAX_REGIONS_OF_CUT_SET = 24;

    /** A first point at which the model has no value is drawn toward the origin by this factor, at most four times. */
    private static final double RETREAT = 0.6;

    private static final int MAX_RETREATS = 4;

    private final DesignTask task;
    private final Study study;
    private final boolean exact;
    private final boolean measuresNormals;
    private final DesignCoordinates coordinates;
    private final List<ReliabilityTarget> targets;

    RegionTracking(DesignTask task, DesignCoordinates coordinates, List<ReliabilityTarget> targets) {
        this.task = task;
        study = task.study();
        exact = study.hasExactGradients();
        measuresNormals = DesignModel.measuresNormals(task);
        this.coordinates = coordinates;
        this.targets = targets;
    }

    /** Gives each cut set one region, in the direction in which its limit states fall at the medians. */
    void begin(double[] design) {
        List<String> names = targets.stream()
                .flatMap(target -> target.limitStates().stream())
                .distinct()
                .toList();
        Map<String, LinearizedFace> first = new HashMap<>(underReduction(names, design));
        double[] origin = new double[study.dimension()];
        GatheredCalls calls = new GatheredCalls(task);
        Map<String, GatheredCalls.Outcome<double[]>> gradients = new LinkedHashMap<>();
        names.stream()
                .filter(name -> !first.containsKey(name))
                .forEach(name -> gradients.put(
                        name, calls.add(() -> study.limitState(name, design).gradient(origin))));
        calls.run();
        gradients.forEach((name, gradient) -> first.put(
                name,
                face(
                        name,
                        origin,
                        study.limitState(name, design).value(origin),
                        InverseFormSearch.firstDirection(gradient.get()),
                        Vectors.norm(gradient.get()),
                        SearchSubspace.FULL_SPACE)));
        List<Runnable> additions = new ArrayList<>();
        for (ReliabilityTarget target : targets) {
            double radius = target.radius();
            for (List<String> cutSet : target.cutSets) {
                List<GatheredCalls.Outcome<LinearizedFace>> faces = cutSet.stream()
                        .map(name -> Objects.requireNonNull(first.get(name)))
                        .map(face -> calls.add(() -> withValue(face, radius / Math.sqrt(cutSet.size()), design)))
                        .toList();
                additions.add(() -> target.regions.add(new LinearizedRegion(
                        cutSet, faces.stream().map(GatheredCalls.Outcome::get).toList(), new double[0], radius)));
            }
        }
        calls.run();
        additions.forEach(Runnable::run);
    }

    /** The face at a distance along its normal, or nearer the origin if the model has no value there. */
    private LinearizedFace withValue(LinearizedFace face, double distance, double[] design) {
        for (int retreats = 0; ; retreats++) {
            double[] u = Vectors.times(distance * Math.pow(RETREAT, retreats), face.normal);
            try {
                // The round that brings the value brings the slopes too, which are wanted next.
                if (measuresNormals) {
                    face.subspace.gradient(study.limitState(face.limitState, design), u);
                } else {
                    study.designGradient(face.limitState, design, u);
                }
                double value = study.limitState(face.limitState, design).value(u);
                return face.at(u, value, face.normal, face.isFlat() ? 0 : face.slope());
            } catch (ModelFailedException noValue) {
                if (retreats == MAX_RETREATS || !GatheredCalls.isTolerated(noValue, task.analysis())) {
                    throw noValue;
                }
            }
        }
    }

    private LinearizedFace face(
            String name, double[] u, double level, double[] normal, double slope, SearchSubspace subspace) {
        return new LinearizedFace(
                name, u, level, normal, slope, subspace, new ResponseApproximation(coordinates), coordinates);
    }

    /** The design points that FORM finds under the user's reduction, or in many variables under the sketch. */
    private Map<String, LinearizedFace> underReduction(List<String> names, double[] design) {
        Optional<String> reduction = study.route().stream()
                .filter(service -> service.kind().equals("reduction"))
                .map(ServiceInfo::name)
                .findFirst()
                .or(() -> Optional.of("sketch").filter(any -> study.dimension() > MAX_FULL_GRADIENT && !exact));
        Map<String, LinearizedFace> faces = new HashMap<>();
        for (String name : reduction.isPresent() ? names : List.<String>of()) {
            Analysis form = Analysis.of("form").withReduction(reduction.orElseThrow());
            Estimate estimate = study.estimate(name, design, form, new double[study.dimension()]);
            StopReasons.throwIfStopped(estimate);
            estimate.designPoints().stream()
                    .findFirst()
                    .ifPresent(point -> faces.put(
                            name,
                            face(
                                    name,
                                    point.u(),
                                    0,
                                    Vectors.times(-1, Vectors.unit(point.gradient())),
                                    Vectors.norm(point.gradient()),
                                    SearchSubspace.of(estimate))));
        }
        return faces;
    }

    /**
     * Searches again the regions that matter and whose points are out of date. Returns whether there were any.
     *
     * @param settling whether the design is near its end. Before that, only a change of branch is worth a search
     */
    boolean relocate(double[] design, boolean settling) {
        double[] y = coordinates.of(design);
        GatheredCalls calls = new GatheredCalls(task);
        Map<LinearizedRegion, GatheredCalls.Outcome<List<LinearizedRegion>>> moved = new HashMap<>();
        for (ReliabilityTarget target : targets) {
            target.regions.stream()
                    .filter(region ->
                            (hasCheapGradients() && region.faces.stream().anyMatch(LinearizedFace::hasChangedBranch))
                                    || (settling && isOutOfDate(target, region, y)))
                    .forEach(region ->
                            moved.put(region, calls.add(new RegionRelocation(study, design, y, target, region)::run)));
        }
        calls.run();
        for (ReliabilityTarget target : targets) {
            List<LinearizedRegion> before = List.copyOf(target.regions);
            List<Double> radii = before.stream()
                    .map(region -> RegionRelocation.radius(target, region))
                    .toList();
            double beta = target.beta();
            target.regions.clear();
            for (int k = 0; k < before.size(); k++) {
                LinearizedRegion region = before.get(k);
                GatheredCalls.Outcome<List<LinearizedRegion>> outcome = moved.get(region);
                // Where a search meets a point without a value, the region keeps its faces.
                List<LinearizedRegion> after = outcome == null
                        ? List.of(region)
                        : outcome.ifDefined().orElse(List.of(region.predictedAt(y, radii.get(k))));
                after.forEach(each -> addIfNew(target, each));
            }
            if (before.stream().anyMatch(moved::containsKey)) {
                target.afterRegionsChanged(beta, before.size());
            }
        }
        return !moved.isEmpty();
    }

    /**
     * Moves points to where they are predicted at the next design. Those of a {@code max} would else all come to lie on
     * one branch. Where the model measures normals with each design, the others take a step too, which spares their
     * searches.
     *
     * @return whether a point has turned, so that the constraints will change even if the design does not
     */
    boolean follow(double[] design) {
        double[] y = coordinates.of(design);
        GatheredCalls calls = new GatheredCalls(task);
        List<Runnable> replacements = new ArrayList<>();
        for (ReliabilityTarget target : targets) {
            for (LinearizedRegion region : target.regions) {
                if (region.hasHiddenFaces()) {
                    LinearizedRegion predicted = region.predictedAt(y, region.radius);
                    GatheredCalls.Outcome<List<LinearizedRegion>> moved =
                            calls.add(RegionRelocation.ofFurtherRegion(study, design, y, target, predicted)::run);
                    replacements.add(() -> moved.ifDefined()
                            .ifPresent(found -> target.regions.set(target.regions.indexOf(region), found.get(0))));
                } else if (measuresNormals
                        && region.faces.size() == 1
                        && isNear(target, region)
                        && target.correction() == 0) {
                    double radius = RegionRelocation.radius(target, region);
                    LinearizedFace face = region.faces.get(0);
                    if (radius > 0 && !face.isFlat() && !face.hasChangedBranch()) {
                        List<LinearizedFace> faces = List.of(face.advanced(radius, RegionRelocation.ANGLE_TOLERANCE)
                                .orElse(face));
                        replacements.add(() -> target.regions.set(
                                target.regions.indexOf(region), new LinearizedRegion(region.cutSet, faces, y, radius)));
                    }
                }
            }
        }
        calls.run();
        replacements.forEach(Runnable::run);
        return targets.stream().flatMap(target -> target.faces().stream()).anyMatch(LinearizedFace::hasTurned);
    }

    private boolean hasCheapGradients() {
        return exact || study.dimension() <= MAX_CHEAP_GRADIENT;
    }

    private static boolean isNear(ReliabilityTarget target, LinearizedRegion region) {
        return region.beta() < target.radius() + RegionRelocation.MAX_EXCESS;
    }

    private boolean isOutOfDate(ReliabilityTarget target, LinearizedRegion region, double[] y) {
        boolean near = isNear(target, region);
        if (!region.isLocated()) {
            return near || (hasCheapGradients() && !measuresNormals);
        }
        double drift = IntStream.range(0, coordinates.size())
                .filter(j -> region.faces.stream()
                        .anyMatch(face -> face.approximation.current().slopes()[j] != 0))
                .mapToDouble(j -> Math.abs(y[j] - region.locatedAt[j]) / coordinates.unit(j))
                .max()
                .orElse(0);
        // A correction by sampling moves the radius too, and has its own slopes to make up for that.
        double change =
                Math.abs(RegionRelocation.radius(target, region) - region.radius) - Math.abs(target.correction());
        return near
                ? drift > MAX_DRIFT || change > MAX_RADIUS_CHANGE
                : drift > MAX_DRIFT && region.faces.stream().anyMatch(LinearizedFace::hasHalved);
    }

    /** Adds a region to a target unless it has one in that direction, and says whether its regions have changed. */
    static boolean addIfNew(ReliabilityTarget target, LinearizedRegion region) {
        double[] direction = region.direction();
        List<LinearizedRegion> alike = target.regions.stream()
                .filter(other -> other.cutSet.equals(region.cutSet))
                .toList();
        Optional<LinearizedRegion> same = alike.stream()
                .filter(other -> Vectors.dot(other.direction(), direction) > MIN_SAME_COSINE)
                .findFirst();
        if (same.isPresent() && region.beta() < same.orElseThrow().beta() - NEARER) {
            target.regions.set(target.regions.indexOf(same.orElseThrow()), region);
            return true;
        }
        return same.isEmpty() && alike.size() < MAX_REGIONS_OF_CUT_SET && target.regions.add(region);
    }
}
