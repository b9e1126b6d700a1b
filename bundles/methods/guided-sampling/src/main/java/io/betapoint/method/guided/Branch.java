package io.betapoint.method.guided;

import io.betapoint.algorithms.region.TangentPlane;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The tangent planes that seem to come from one smooth function: one mode of a min, or one face of a max. Planes belong
 * together if they have about the same variables and slopes of about the same size.
 */
final class Branch {
    /** Up to this many variables, Kriging takes each of them as an input. */
    static final int MAX_AXES = 10;

    /** The most inputs from which Kriging learns anything with a few hundred points. */
    private static final int MAX_DIRECTIONS = 14;

    /** This leaves room among the directions for the normals of six planes. */
    private static final int MAX_STRONG_VARIABLES = 8;

    /** Slopes further apart than this factor are taken for margins in different units. */
    private static final double MAX_SLOPE_RATIO = 4;

    /** The share of their variables that two planes must have in common. Two links of a chain have a third. */
    private static final double MIN_OVERLAP = 0.75;

    /** A gradient repeats a known one if it differs by less than this share in the known one's variables. */
    private static final double MAX_DEVIATION = 0.4;

    /** A normal adds a direction if this much of it is new. Less would move the surface by under 0.03. */
    private static final double NEW_DIRECTION = 0.03;

    /** The directions represent a plane if at most this much of its normal lies outside them. */
    static final double MAX_UNREPRESENTED = 0.3;

    /** Two unrelated vectors in more than ten variables reach this cosine less than once in a hundred times. */
    private static final double MIN_RADIAL_COSINE = 0.8;

    private final List<TangentPlane> planes = new ArrayList<>();
    private final BitSet support = new BitSet();

    /** Whether the branch holds only beyond a jump, where g follows another formula than on the near side. */
    private final boolean beyondJump;

    Branch(TangentPlane first, boolean beyondJump) {
        this.beyondJump = beyondJump;
        add(first);
    }

    void add(TangentPlane plane) {
        planes.add(plane);
        Arrays.stream(plane.support()).forEach(support::set);
    }

    List<TangentPlane> planes() {
        return planes;
    }

    boolean isBeyondJump() {
        return beyondJump;
    }

    int output() {
        return planes.get(0).output();
    }

    BitSet support() {
        return support;
    }

    boolean accepts(TangentPlane plane) {
        if (plane.output() != output() || plane.isFlat()) {
            return false;
        }
        if (plane.output() == TangentPlane.JUMP) {
            return plane.supportHolds(planes.get(0)) && planes.get(0).supportHolds(plane);
        }
        long common = Arrays.stream(plane.support()).filter(support::get).count();
        boolean overlaps = common >= MIN_OVERLAP * (support.cardinality() + plane.support().length - common);
        return planes.stream()
                .filter(known -> !known.isFlat())
                .anyMatch(known -> overlaps
                        ? Math.abs(Math.log(plane.slope() / known.slope())) < Math.log(MAX_SLOPE_RATIO)
                        : (known.supportHolds(plane) || plane.supportHolds(known)) && repeats(known, plane));
    }

    /** At a design point on an axis of symmetry, many variables have no slope although the mode depends on them. */
    private static boolean repeats(TangentPlane one, TangentPlane other) {
        int[] fewer = one.support().length < other.support().length ? one.support() : other.support();
        double[] first = Vectors.times(one.slope(), Vectors.select(one.alpha(), fewer));
        double[] second = Vectors.times(other.slope(), Vectors.select(other.alpha(), fewer));
        return Vectors.norm(Vectors.plus(first, -1, second)) < MAX_DEVIATION * Math.min(one.slope(), other.slope());
    }

    /** Orthonormal directions for Kriging: the variables if they are few, or else the strong ones and the normals. */
    List<double[]> directions() {
        int dimension = planes.get(0).alpha().length;
        OrthonormalBasis span = new OrthonormalBasis(dimension);
        planes.forEach(plane -> span.extend(plane.alpha(), NEW_DIRECTION));
        if (span.size() > 1
                && span.size() + 2 <= planes.size()
                && span.size() <= Math.min(MAX_AXES, support.cardinality() / 2)) {
            // Further planes have added no direction, so the branch depends on these combinations alone.
            return vectorsOf(span);
        }
        OrthonormalBasis basis = new OrthonormalBasis(dimension);
        for (int variable : support.cardinality() <= MAX_AXES ? support.stream().toArray() : strongVariables()) {
            basis.extend(OrthonormalBasis.axis(dimension, variable), 0);
        }
        TangentPlane first = planes.get(0);
        for (TangentPlane plane : planes) {
            if (basis.size() < MAX_DIRECTIONS && (plane.equals(first) || !isRadial(plane, basis))) {
                basis.extend(plane.alpha(), NEW_DIRECTION);
            }
        }
        return vectorsOf(basis);
    }

    /** Whether what is new in a normal merely points at the plane's own point, as where all variables bend alike. */
    private boolean isRadial(TangentPlane plane, OrthonormalBasis basis) {
        double[] normal = Vectors.select(basis.remainder(plane.alpha()), plane.support());
        double[] point = Vectors.select(basis.remainder(plane.point()), plane.support());
        return Math.abs(Vectors.dot(normal, point)) > MIN_RADIAL_COSINE * Vectors.norm(normal) * Vectors.norm(point);
    }

    static List<double[]> vectorsOf(OrthonormalBasis basis) {
        return IntStream.range(0, basis.size())
                .mapToObj(k -> basis.point(OrthonormalBasis.axis(basis.size(), k)))
                .toList();
    }

    /** Whether orthonormal directions hold every plane's normal, so that Kriging over them can replace the planes. */
    boolean isRepresentedBy(List<double[]> directions) {
        OrthonormalBasis basis = new OrthonormalBasis(planes.get(0).alpha().length);
        directions.forEach(direction -> basis.extend(direction, 0));
        return planes.stream()
                .allMatch(plane ->
                        Vectors.norm(basis.remainder(plane.alpha())) < MAX_UNREPRESENTED || isRadial(plane, basis));
    }

    /** The variables with well above an even share of some normal. */
    private int[] strongVariables() {
        double[] shares = new double[planes.get(0).alpha().length];
        for (TangentPlane plane : planes) {
            for (int i : plane.support()) {
                shares[i] = Math.max(shares[i], plane.alpha()[i] * plane.alpha()[i]);
            }
        }
        double least = Math.max(0.01, Math.min(0.08, 4.0 / support.cardinality()));
        return Arrays.stream(Vectors.largest(shares, MAX_STRONG_VARIABLES))
                .filter(i -> shares[i] > least)
                .toArray();
    }
}
