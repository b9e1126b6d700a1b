package io.betapoint.algorithms.region;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Follows a region from one of its points to its design point, by supporting hyperplanes: linearize where a segment
 * leaves the region, go to the nearest point beyond all planes so far, and repeat. On a smooth surface this is the
 * HL-RF iteration, and at a corner it gathers one plane for each face.
 */
final class RegionTracer {
    /** A corner takes one step for each face, and a smooth surface two to five. */
    private static final int MAX_STEPS = 14;

    /** The accuracy of beta, in standard deviations. It need only place the samples, which then correct it. */
    private static final double TOLERANCE = 0.1;

    /** This is enough for a region that hardly counts, and saves a gradient or two. */
    private static final double ROUGH_TOLERANCE = 0.5;

    /** Trial points lie this far beyond the planes, so that they fall inside a region that the planes describe well. */
    static final double DEPTH = TOLERANCE / 2;

    /** A descent aims this far beyond the planes, since Newton's steps never reach a convex region from outside. */
    private static final double DESCENT_DEPTH = 0.15;

    /**
     * A step from the origin goes no further than this, so that a nearly flat g does not give a solver absurd inputs.
     */
    private static final double MAX_MOVE = 10;

    /** A point this far inside a known region belongs to it, although planes are only accurate to 0.1. */
    static final double KNOWN_DEPTH = 0.15;

    /** The multiples of a safe trial point that are tried along its ray, for a surface that bends away from it. */
    private static final double[] RAY_FACTORS = {1.15, 1.4, 2};

    /** A ray is followed no nearer than this to a known region, whose failures would pass for this one's. */
    private static final double KNOWN_CLEARANCE = 0.5;

    /** A plane further than this from the design point cuts off too little of the region to be kept. */
    private static final double MAX_SLACK = 2.5;

    /** The samples about a design point cover another that is this near, since their standard deviation is 1. */
    private static final double SAMPLED_REACH = 0.9;

    private final CallArchive archive;
    private final BoundaryPlanes boundaries;
    private final Observation safePoint;

    /** Takes the origin as {@code safePoint}, unless the event occurs there. */
    RegionTracer(CallArchive archive, BoundaryPlanes boundaries, Observation safePoint) {
        this.archive = archive;
        this.boundaries = boundaries;
        this.safePoint = safePoint;
    }

    /** Where the segment from a point of the event to the safe point leaves the event. */
    BoundaryBracket crossing(RareEvent event, Observation interior) {
        return boundaries.crossing(event, interior, safePoint);
    }

    /**
     * Traces a region from a crossing.
     *
     * @param first the planes at that crossing
     * @param found the regions of the same outputs that were found before
     * @param relevant the distance beyond which a region hardly counts, and is traced only roughly
     * @return empty if the steps lead into such a region
     */
    Optional<FailureRegion> trace(
            RareEvent event, Observation start, List<TangentPlane> first, List<FailureRegion> found, double relevant) {
        Predicate<double[]> known = u -> liesIn(found, u);
        List<TangentPlane> planes = new ArrayList<>(first);
        List<TangentPlane> latest = first;
        Observation interior = start;
        double nearest = Vectors.norm(first.get(0).point());
        for (int step = 0; step < MAX_STEPS; step++) {
            if (NearestPoint.beyond(planes, DEPTH).isEmpty()) {
                planes = new ArrayList<>(latest);
            }
            double[] trial = NearestPoint.beyond(planes, DEPTH).orElseGet(latest.get(0)::point);
            if (planes.size() == 1 && leadsTo(found, planes.get(0), event)) {
                return Optional.empty();
            }
            double radius = Vectors.norm(trial);
            boolean hidden = known.test(trial);
            double[] shortOfTrial = Vectors.times(Math.max(0, 1 - (DEPTH + TOLERANCE) / radius), trial);
            List<double[]> ray = rayBeyond(trial, nearest, known);
            if (!hidden) {
                sendWithTrial(
                        event,
                        Stream.concat(Stream.of(shortOfTrial), ray.stream()).toList());
            }
            Optional<Observation> called = hidden
                    ? shortOf(found, trial, latest.get(0)).filter(event::occurs)
                    : Optional.of(archive.call(trial));
            if (called.isEmpty()) {
                return Optional.empty();
            }
            Observation atTrial = called.get();
            BoundaryBracket bracket;
            if (hidden) {
                interior = atTrial;
                bracket = crossing(event, atTrial);
            } else if (event.occurs(atTrial)) {
                Observation nearer = archive.call(shortOfTrial);
                if (radius == 0 || !event.occurs(nearer)) {
                    return Optional.of(region(planes));
                }
                interior = atTrial;
                bracket = crossing(event, nearer);
            } else {
                Optional<Observation> further =
                        ray.stream().map(archive::call).filter(event::occurs).findFirst();
                if (further.isPresent() && Vectors.norm(further.get().u()) < radius + 1.01 * TOLERANCE) {
                    return Optional.of(region(planes));
                }
                interior = further.orElse(interior);
                bracket = boundaries.crossing(event, interior, atTrial);
            }
            double[] boundary = bracket.boundary();
            if (known.test(Vectors.times(1 + 2 * TOLERANCE / Vectors.norm(boundary), boundary))
                    && event.occurs(atTrial)) {
                return Optional.empty();
            }
            if (Vectors.norm(boundary) > Math.max(relevant, radius - ROUGH_TOLERANCE) && event.occurs(atTrial)) {
                break;
            }
            List<TangentPlane> before = latest;
            latest = boundaries.linearize(event, bracket);
            if (addsNothing(latest, before)) {
                break;
            }
            nearest = Math.min(nearest, Vectors.norm(boundary));
            // A plane that cuts off a point of the region is the tangent of a surface that bends toward the origin.
            planes.removeIf(plane -> plane.distance(boundary) > DEPTH);
            planes.addAll(latest);
        }
        return Optional.of(region(planes));
    }

    /** Under {@code --batch}, sends the points on a trial point's ray out with it, and their gradients if they fit. */
    private void sendWithTrial(RareEvent event, List<double[]> points) {
        archive.require(points.size(), points::get);
        points.forEach(point -> boundaries.gradients().expectGradient(event, point));
    }

    /** On an erratic surface the same planes can come back for ever. */
    private static boolean addsNothing(List<TangentPlane> planes, List<TangentPlane> before) {
        return planes.stream()
                .allMatch(plane -> before.stream().anyMatch(old -> Arrays.equals(plane.point(), old.point())));
    }

    /**
     * Whether a plane's design point is a known one. Under {@code --batch} or at a collapse it is enough to be near
     * one, since further steps cost rounds or gain nothing.
     */
    private boolean leadsTo(List<FailureRegion> regions, TangentPlane plane, RareEvent event) {
        boolean rough = archive.rounds().isShared() || event.censoring().isErratic();
        double[] point = Vectors.times(plane.beta(), plane.alpha());
        return regions.stream()
                .filter(region -> region.planes().size() == 1)
                .anyMatch(region -> isRepeated(plane, region.planes().get(0))
                        || (rough
                                && region.sharesVariables(plane)
                                && Math.abs(plane.beta() - region.beta()) < SAMPLED_REACH / 2
                                && Vectors.squaredDistance(point, region.nearestPoint())
                                        < SAMPLED_REACH * SAMPLED_REACH));
    }

    static boolean liesIn(List<FailureRegion> regions, double[] u) {
        return regions.stream().anyMatch(region -> region.distance(u) < -KNOWN_DEPTH);
    }

    /**
     * A call on the way to a trial point, just short of the known regions that hold it. A far tangent plane overstates
     * a link's beta, so its trial point fails the other links under the same load too. Empty if the plane has a known
     * region's own variables, and so is merely that region's.
     */
    private Optional<Observation> shortOf(List<FailureRegion> found, double[] trial, TangentPlane plane) {
        if (found.stream().anyMatch(region -> region.distance(trial) < 0 && region.sharesVariables(plane))) {
            return Optional.empty();
        }
        double radius = Vectors.norm(trial);
        for (double length = radius; length > 0; length -= DEPTH) {
            double[] u = Vectors.times(length / radius, trial);
            if (found.stream().allMatch(region -> region.distance(u) > DEPTH)) {
                return Optional.of(archive.call(u));
            }
        }
        return Optional.empty();
    }

    /** The points to try beyond a safe trial point, nearest first. */
    private static List<double[]> rayBeyond(double[] trial, double limit, Predicate<double[]> known) {
        double radius = Vectors.norm(trial);
        List<double[]> points = new ArrayList<>();
        for (int k = -1; k < RAY_FACTORS.length && radius > 0; k++) {
            double factor = k < 0 ? 1 + TOLERANCE / radius : RAY_FACTORS[k];
            double[] point = Vectors.times(factor, trial);
            if ((k >= 0 && factor * radius > limit)
                    || known.test(Vectors.times(1 + KNOWN_CLEARANCE / (factor * radius), point))) {
                break;
            }
            points.add(point);
        }
        return points;
    }

    private static FailureRegion region(List<TangentPlane> planes) {
        List<TangentPlane> distinct = new ArrayList<>();
        for (int k = planes.size() - 1; k >= 0; k--) {
            TangentPlane plane = planes.get(k);
            if (distinct.stream().noneMatch(later -> isRepeated(plane, later))) {
                distinct.add(plane);
            }
        }
        FailureRegion all = new FailureRegion(distinct, true);
        List<TangentPlane> near = distinct.stream()
                .filter(plane -> plane.distance(all.nearestPoint()) > -MAX_SLACK)
                .toList();
        FailureRegion region = near.isEmpty() ? all : new FailureRegion(near, true);
        planes.forEach(region::dependOn);
        return region;
    }

    /** Whether two planes are so nearly one that a point a unit from their axis cannot tell them apart. */
    static boolean isRepeated(TangentPlane plane, TangentPlane other) {
        return plane.output() == other.output()
                && Vectors.squaredDistance(plane.alpha(), other.alpha()) < TOLERANCE * TOLERANCE
                && Math.abs(plane.beta() - other.beta()) < 2 * TOLERANCE;
    }

    /**
     * Takes Newton steps from the planes at a safe point, in search of a point of the event.
     *
     * @param limit the distance from the origin beyond which a region does not matter
     */
    Optional<Observation> descend(RareEvent event, List<TangentPlane> first, double limit, List<FailureRegion> found) {
        List<TangentPlane> planes = new ArrayList<>(first);
        double[] u = first.get(0).point();
        for (int step = 0; step < MAX_STEPS / 2; step++) {
            planes.removeIf(TangentPlane::isFlat);
            if (planes.isEmpty()) {
                break;
            }
            Optional<double[]> nearest = NearestPoint.beyond(planes, DESCENT_DEPTH, u);
            boolean far = NearestPoint.beyond(planes, 0)
                    .filter(point -> Vectors.norm(point) < limit)
                    .isEmpty();
            if (nearest.isEmpty() || (far && step > 0)) {
                break;
            }
            double[] move = Vectors.plus(nearest.get(), -1, u);
            u = Vectors.plus(u, Math.min(1, Math.min(limit, MAX_MOVE + Vectors.norm(u)) / Vectors.norm(move)), move);
            if (liesIn(found, u)) {
                break;
            }
            boundaries.gradients().requireGradient(event, u);
            Observation call = archive.call(u);
            if (event.occurs(call)) {
                return Optional.of(call);
            }
            if (!call.hasValue()) {
                break;
            }
            List<TangentPlane> more = boundaries.tangents(event, call);
            if (more.stream().allMatch(TangentPlane::isFlat)) {
                break;
            }
            planes.addAll(more);
        }
        return Optional.empty();
    }
}
