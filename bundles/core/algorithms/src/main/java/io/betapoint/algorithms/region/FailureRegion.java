package io.betapoint.algorithms.region;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A part of the rare event, described by the tangent planes that bound it: one for a smooth surface, and several for a
 * corner. Where the surface was seen to bend toward the origin in many variables, a paraboloid about the planes
 * encloses it.
 */
public final class FailureRegion {
    /** The paraboloid is widened by this factor beyond the point that showed the bend, to hold similar points too. */
    private static final double CURVATURE_ALLOWANCE = 1.2;

    /** Orders the regions with a design point before the others, and each of the two by beta. */
    public static final Comparator<FailureRegion> DESIGN_POINTS_FIRST = Comparator.comparing(
                    (FailureRegion region) -> !region.isMinimum())
            .thenComparingDouble(FailureRegion::beta);

    private final List<TangentPlane> planes;
    private final boolean minimum;
    private double[] nearestPoint;
    private double beta;
    private int[] support = new int[0];
    private double curvature;
    private int returns;
    private boolean repeat;
    private boolean presumed;

    /** Takes as {@code minimum} whether a search converged here, and did not merely pass on its way elsewhere. */
    FailureRegion(List<TangentPlane> planes, boolean minimum) {
        this.planes = new ArrayList<>(planes);
        this.minimum = minimum;
        this.nearestPoint = NearestPoint.beyond(planes, 0).orElse(planes.get(0).point());
        this.beta = Vectors.norm(nearestPoint);
        planes.forEach(this::dependOn);
    }

    /** A copy that can be changed without changing the other. */
    FailureRegion(FailureRegion other) {
        planes = new ArrayList<>(other.planes);
        minimum = other.minimum;
        nearestPoint = other.nearestPoint;
        beta = other.beta;
        support = other.support;
        curvature = other.curvature;
        returns = other.returns;
        repeat = other.repeat;
        presumed = other.presumed;
    }

    /** All that lies beyond a mode's plane, taken as a region without tracing it. */
    static FailureRegion presumedBeyond(TangentPlane plane) {
        FailureRegion region = new FailureRegion(List.of(plane), false);
        region.presumed = true;
        return region;
    }

    /** Whether far points can be matched to it: it has a design point, or is presumed from slopes in many variables. */
    boolean isMatchable() {
        return minimum || (presumed && support.length > ModeMatching.MIN_DIMENSION);
    }

    public List<TangentPlane> planes() {
        return Collections.unmodifiableList(planes);
    }

    /** Whether {@link #nearestPoint} is a design point: locally the nearest point of the event. */
    public boolean isMinimum() {
        return minimum;
    }

    /** Whether it merely repeats another region within the error of its plane, and serves only to place probes. */
    boolean isRepeat() {
        return repeat;
    }

    void setRepeat(boolean repeat) {
        this.repeat = repeat;
    }

    /** The point beyond all planes that is nearest the origin. */
    public double[] nearestPoint() {
        return nearestPoint;
    }

    public double beta() {
        return beta;
    }

    /** The unit vector that leads from the nearest point further into the region. */
    public double[] inward() {
        return beta() > 0 ? Vectors.unit(nearestPoint) : planes.get(0).alpha();
    }

    /** The variables on which the region was seen to depend, in rising order. */
    public int[] support() {
        return support;
    }

    /** The plane that a point is furthest from having crossed. */
    TangentPlane furthestPlane(double[] u) {
        return planes.size() == 1
                ? planes.get(0)
                : Collections.max(planes, Comparator.comparingDouble(plane -> plane.distance(u)));
    }

    /** The signed distance of a point from the planes, negative beyond all of them. */
    public double distance(double[] u) {
        return furthestPlane(u).distance(u);
    }

    /** The same from the enclosing paraboloid. */
    double distanceFromParaboloid(double[] u) {
        return distance(u) - (curvature == 0 ? 0 : curvature * squaredOffset(u));
    }

    /** The margin as the planes predict it. */
    double margin(double[] u) {
        return planes.stream()
                .mapToDouble(plane -> plane.output() != TangentPlane.JUMP
                        ? plane.margin(u)
                        : Math.copySign(Double.POSITIVE_INFINITY, plane.distance(u)))
                .max()
                .orElseThrow();
    }

    /** Whether a plane has the variables of one of this region's, unlike that of another link under the same load. */
    public boolean sharesVariables(TangentPlane plane) {
        return planes.stream().anyMatch(own -> plane.supportHolds(own) || own.supportHolds(plane));
    }

    /** Whether it depends on so few variables that tangent planes enclose it, however it is curved. */
    public boolean hasFewVariables() {
        return support.length <= RegionCatalogue.MAX_POLYHEDRAL_SUPPORT;
    }

    /** Whether the surface was seen to bend toward the origin in so many directions that no planes enclose it. */
    public boolean isCurved() {
        return curvature > 0;
    }

    /** Planes nearer than this region's design point hold only beyond its other faces, such as a jump. */
    FailureRegion bounding(List<TangentPlane> nearer, double[] boundary) {
        Stream<TangentPlane> faces = planes.stream().filter(face -> face.distance(boundary) < RegionTracer.KNOWN_DEPTH);
        return new FailureRegion(Stream.concat(nearer.stream(), faces).toList(), false);
    }

    /** Widens the paraboloid until it holds this point of the region's surface. */
    void enclose(double[] u) {
        curvature = Math.max(curvature, CURVATURE_ALLOWANCE * distance(u) / squaredOffset(u));
    }

    /** The squared distance from the axis through the design point, plus 1 so that the axis can be enclosed too. */
    private double squaredOffset(double[] u) {
        double sum = 0;
        for (int i : support) {
            sum += u[i] * u[i];
        }
        TangentPlane plane = furthestPlane(u);
        double along = plane.beta() - plane.distance(u);
        return 1 + Math.max(0, sum - along * along);
    }

    /** Counts a search from elsewhere that led back here, and returns how many have. */
    int countReturn() {
        return ++returns;
    }

    void addPlane(TangentPlane plane) {
        planes.add(plane);
        dependOn(plane);
        nearestPoint = NearestPoint.beyond(planes, 0).orElse(nearestPoint);
        beta = Vectors.norm(nearestPoint);
    }

    void dependOn(TangentPlane plane) {
        support = IntStream.concat(Arrays.stream(support), Arrays.stream(plane.support()))
                .sorted()
                .distinct()
                .toArray();
    }
}
