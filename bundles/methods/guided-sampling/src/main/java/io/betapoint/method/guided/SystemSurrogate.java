package io.betapoint.method.guided;

import io.betapoint.algorithms.region.FailureRegion;
import io.betapoint.algorithms.region.RareEvent;
import io.betapoint.algorithms.region.RegionSearch;
import io.betapoint.algorithms.region.TangentPlane;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The margin as a system of smooth branches: the least over the regions of the largest over each region's branches.
 * Each branch has its own inputs and its own surrogate, so kinks and differing units lie between them and not in one.
 */
final class SystemSurrogate {
    /** Up to this many variables every branch takes them all, since one may matter only away from the design point. */
    private static final int MAX_SHARED_DIMENSION = 3;

    /** Among more branches than this, Kriging is asked only near each branch's planes. */
    static final int FEW_BRANCHES = 6;

    /** Beyond this distance from its planes a branch among many is taken to be safe. */
    static final double NEAR_PLANES = 2.5;

    /** A point that is safe by more than this many times its noise gets a chance of exactly zero, which saves work. */
    private static final double MAX_SCORE = 8;

    private final RareEvent event;
    private final double[] originOutputs;
    private final SampleSpace space;
    private final List<BranchSurrogate> branches = new ArrayList<>();
    private final List<Region> regions = new ArrayList<>();
    private final List<TangentPlane> background;

    SystemSurrogate(RegionSearch search, List<FailureRegion> relevant) {
        event = search.event();
        originOutputs = search.origin().outputs();
        int dimension = search.origin().u().length;
        List<Branch> groups = new ArrayList<>();
        List<Map<Integer, List<TangentPlane>>> faces =
                relevant.stream().map(region -> group(region, groups)).toList();
        background = Stream.concat(
                        search.background().stream(),
                        search.regions().stream()
                                .filter(region -> region.isMinimum() && !relevant.contains(region))
                                .flatMap(region -> region.planes().stream()))
                .filter(plane -> plane.output() != TangentPlane.JUMP)
                .filter(plane -> groups.stream().noneMatch(branch -> !branch.isBeyondJump() && branch.accepts(plane)))
                .toList();
        if (dimension <= (groups.size() == 1 ? Branch.MAX_AXES : MAX_SHARED_DIMENSION)) {
            groups.forEach(branch -> branch.support().set(0, dimension));
        }
        BitSet unclaimed = new BitSet();
        unclaimed.set(0, dimension);
        groups.forEach(branch -> unclaimed.andNot(branch.support()));
        List<List<double[]>> directions =
                groups.stream().map(Branch::directions).toList();
        space = new SampleSpace(
                dimension,
                Stream.concat(
                                directions.stream().flatMap(List::stream),
                                groups.stream()
                                        .flatMap(branch -> branch.planes().stream())
                                        .map(TangentPlane::alpha))
                        .toList());
        for (int k = 0; k < groups.size(); k++) {
            Branch branch = groups.get(k);
            branches.add(new BranchSurrogate(
                    branch,
                    new BranchFeatures(branch, directions.get(k), unclaimed, space),
                    branch.isRepresentedBy(directions.get(k)),
                    branch.output() != TangentPlane.JUMP
                            && event.isSteep(branch.planes().get(0))));
        }
        for (int r = 0; r < relevant.size(); r++) {
            boolean minimum = relevant.get(r).isMinimum();
            regions.add(new Region(
                    relevant.get(r),
                    faces.get(r).entrySet().stream()
                            .map(face -> new Face(
                                    face.getKey(),
                                    branches.get(face.getKey()).addFace(face.getValue(), minimum, space)))
                            .toList()));
        }
    }

    /** Sorts a region's planes into the branches, and returns them by the index of their branch. */
    private static Map<Integer, List<TangentPlane>> group(FailureRegion region, List<Branch> groups) {
        Map<Integer, List<TangentPlane>> faces = new LinkedHashMap<>();
        boolean beyondJump = region.planes().stream().anyMatch(plane -> plane.output() == TangentPlane.JUMP);
        for (TangentPlane plane : region.planes()) {
            int index = IntStream.range(0, groups.size())
                    .filter(k -> groups.get(k).isBeyondJump() == beyondJump
                            && groups.get(k).accepts(plane))
                    .findFirst()
                    .orElse(groups.size());
            if (index == groups.size()) {
                groups.add(new Branch(plane, beyondJump));
            } else {
                groups.get(index).add(plane);
            }
            faces.computeIfAbsent(index, key -> new ArrayList<>()).add(plane);
        }
        return faces;
    }

    SampleSpace space() {
        return space;
    }

    List<BranchSurrogate> branches() {
        return branches;
    }

    List<Region> regions() {
        return regions;
    }

    /** The tangents of modes that fail nowhere near, but may decide the value at a safe point. */
    List<TangentPlane> background() {
        return background;
    }

    void fitPlanes() {
        int count =
                branches.stream().mapToInt(branch -> branch.residuals().count()).sum();
        double squares = branches.stream()
                .mapToDouble(branch -> branch.residuals().squaresAbout(0))
                .sum();
        double prior = Math.pow(PlaneResiduals.PRIOR_ERROR / (count + 1), 2);
        branches.forEach(branch -> branch.fitPlanes((squares + prior) / (count + 1)));
    }

    void fit() {
        fitPlanes();
        branches.forEach(BranchSurrogate::fitKriging);
    }

    /** Whether the planes alone put a point in a region. */
    boolean isWithinPlanes(double[] y) {
        return regions.stream()
                .anyMatch(region -> region.faces().stream()
                        .allMatch(face -> branches.get(face.branch()).planeMargin(face.planes(), y) < 0));
    }

    /** Tells the face that decides a sample's side, as the planes stand, on which side it fell. */
    void addSide(double[] y, boolean safe, boolean censored) {
        Comparator<Face> byMargin =
                Comparator.comparingDouble(face -> branches.get(face.branch()).planeMargin(face.planes(), y));
        regions.stream()
                .map(region -> Collections.max(region.faces(), byMargin))
                .min(byMargin)
                .ifPresent(face -> branches.get(face.branch()).addSide(face.planes(), y, safe, censored));
    }

    Forecast forecast(double[] y) {
        return forecasts(List.of(y), regions, true).get(0);
    }

    double chance(double[] y) {
        return forecasts(List.of(y), regions, false).get(0).chance();
    }

    /** The forecasts of some of the regions. Their chances are the same without their errors, which cost far more. */
    List<Forecast> forecasts(List<double[]> points, List<Region> among, boolean withError) {
        return krige(points, among, withError).stream()
                .map(point -> forecast(point, among))
                .toList();
    }

    /** Asks the Kriging of each branch of these regions about all points together, which is much the faster way. */
    List<KrigedPoint> krige(List<double[]> points, List<Region> among, boolean withError) {
        int[] kriging = among.stream()
                .flatMap(region -> region.faces().stream())
                .mapToInt(Face::branch)
                .filter(index -> branches.get(index).isKriging())
                .distinct()
                .toArray();
        List<KrigedPoint> all = points.stream()
                .map(y -> new KrigedPoint(y, new Margin[branches.size()]))
                .toList();
        for (int index : kriging) {
            BranchSurrogate branch = branches.get(index);
            List<KrigedPoint> near = branches.size() <= FEW_BRANCHES
                    ? all
                    : all.stream()
                            .filter(point -> branch.planeMargin(point.y()) <= NEAR_PLANES)
                            .toList();
            List<Margin> margins =
                    branch.byKriging(near.stream().map(KrigedPoint::y).toList(), withError);
            for (int k = 0; k < near.size(); k++) {
                near.get(k).margins()[index] = margins.get(k);
            }
        }
        return all;
    }

    Forecast forecast(KrigedPoint point, List<Region> among) {
        Margin likeliest = null;
        double leastScore = Double.POSITIVE_INFINITY;
        for (Region region : among) {
            Margin safest = null;
            double score = Double.NEGATIVE_INFINITY;
            for (Face face : region.faces()) {
                Margin own = margin(point, face);
                score = Math.max(score, own.mean() / own.noise());
                safest = safest == null || own.certainty() > safest.certainty() ? own : safest;
            }
            leastScore = Math.min(leastScore, score);
            if (safest != null && (likeliest == null || safest.certainty() < likeliest.certainty())) {
                likeliest = safest;
            }
        }
        if (likeliest == null) {
            throw new IllegalArgumentException("a forecast needs a region");
        }
        return new Forecast(
                likeliest.branch(),
                likeliest.mean(),
                likeliest.std(),
                likeliest.noise(),
                leastScore > MAX_SCORE ? 0 : StandardNormal.cdf(-leastScore));
    }

    private Margin margin(KrigedPoint point, Face face) {
        Margin kriged = point.margins()[face.branch()];
        if (kriged != null) {
            return kriged;
        }
        BranchSurrogate branch = branches.get(face.branch());
        Margin byPlanes = branch.byPlanes(face.planes(), point.y());
        if (branch.hasOneFace()) {
            point.margins()[face.branch()] = byPlanes;
        }
        return byPlanes;
    }

    /** The outputs as the real model might give them. A mode that fails nowhere near keeps its value at the origin. */
    double[] imitate(KrigedPoint point, RandomStream random) {
        double[] noise = random.normal(branches.size());
        double[] margins = new double[originOutputs.length];
        Arrays.fill(margins, Double.POSITIVE_INFINITY);
        double[] own = new double[margins.length];
        for (Region region : regions) {
            List<Face> faces = region.faces();
            own[0] = Double.NEGATIVE_INFINITY;
            for (Face face : faces) {
                own[output(face)] = Double.NEGATIVE_INFINITY;
            }
            for (Face face : faces) {
                Margin forecast = margin(point, face);
                double margin = forecast.branch().scale() * (forecast.mean() + forecast.noise() * noise[face.branch()]);
                own[output(face)] = Math.max(own[output(face)], margin);
                own[0] = Math.max(own[0], margin);
            }
            for (Face face : faces) {
                margins[output(face)] = Math.min(margins[output(face)], own[output(face)]);
                margins[0] = Math.min(margins[0], own[0]);
            }
        }
        for (int k = 0; k < margins.length; k++) {
            margins[k] = margins[k] < Double.POSITIVE_INFINITY ? event.side().margin(margins[k]) : originOutputs[k];
        }
        return margins;
    }

    private int output(Face face) {
        return Math.max(0, branches.get(face.branch()).output());
    }

    /** A point with its margins by Kriging. That by planes is kept too once it is known, for a branch of one face. */
    @SuppressWarnings("ArrayRecordComponent") // Points are never compared.
    record KrigedPoint(double[] y, @Nullable Margin[] margins) {}

    /** A failure region as the branches that bound it. */
    record Region(FailureRegion source, List<Face> faces) {}

    /** The planes with which one branch, given by its index, bounds one region. */
    record Face(int branch, List<SurfacePlane> planes) {}
}
