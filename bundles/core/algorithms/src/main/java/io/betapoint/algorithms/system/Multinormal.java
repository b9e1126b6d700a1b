package io.betapoint.algorithms.system;

import io.betapoint.api.method.WeightedPoint;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The probability of a union of intersections of half-spaces, which may be linearly dependent. With m(u) the number of
 * intersections A_c that hold u,
 *
 * <pre>P(union of A_c) = sum over c of P(A_c) E[1 / m(U) | U in A_c].</pre>
 *
 * <p>A probability near 1 says nothing of its complement, on which beta then depends. So above one half the complement
 * is integrated instead, as disjoint polyhedra in each of which some plane of every intersection is not passed.
 */
public final class Multinormal {
    /** The complement is split into at most these polyhedra. What they leave unresolved only adds to the variance. */
    private static final int MAX_POLYHEDRA = 256;

    /** A polyhedron with a density below e^-20 of the best one's cannot show in the sum, and is not split further. */
    private static final double MAX_LOG_DENSITY_RATIO = 20;

    /** The sensitivities move each plane this far from the one before it, so that equal planes count only once. */
    private static final double TIE_BREAK = 1e-8;

    /** A point this near a plane lies on it. Hildreth's sweeps are well within this. */
    private static final double ON_PLANE = 1e-6;

    private final List<HalfSpace> halfSpaces;
    private final NormalSpan span;
    /** The half-spaces in a basis of their normals' span. */
    private final List<Polyhedron.Constraint> planes;

    private final int[][] members;
    private final Map<Integer, Double> logShares = new HashMap<>();
    private final double logUnion;
    private final List<Polyhedron> complement;
    private final PolyhedronIntegral.Sum rarer;

    /** Integrates the region in which all the half-spaces of at least one set hold. */
    public Multinormal(List<List<HalfSpace>> sets) {
        halfSpaces = sets.stream().flatMap(List::stream).toList();
        members = new int[sets.size()][];
        for (int c = 0, first = 0; c < members.length; first += members[c].length, c++) {
            members[c] = IntStream.range(first, first + sets.get(c).size()).toArray();
        }
        span = new NormalSpan(halfSpaces.get(0).alpha.length);
        double[][] normals = new double[halfSpaces.size()][];
        // The nearest planes get the first coordinates, which the lattice covers best.
        IntStream.range(0, normals.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> Math.abs(halfSpaces.get(k).beta)))
                .forEachOrdered(k -> normals[k] = span.add(halfSpaces.get(k).alpha));
        planes = IntStream.range(0, normals.length)
                .mapToObj(
                        k -> new Polyhedron.Constraint(Arrays.copyOf(normals[k], span.size()), halfSpaces.get(k).beta))
                .toList();
        PolyhedronIntegral integral = new PolyhedronIntegral(planes);
        List<Polyhedron> intersections = Arrays.stream(members)
                .map(set ->
                        new Polyhedron(Arrays.stream(set).mapToObj(planes::get).toList(), false, span.size()))
                .toList();
        PolyhedronIntegral.Sum union = integral.over(intersections, 1, this::shareAmongSets);
        logUnion = union.logValue();
        complement = logUnion > Math.log(0.5) ? outsideSets(planes, List.of(), -1) : List.of();
        rarer = complement.isEmpty()
                ? union
                : integral.over(complement, 1, (region, excess, weight) -> holdingSet(excess, -1, 0) < 0 ? 1 : 0);
    }

    /** The probability with its index, which keeps its digits at both ends. */
    public FailureProbability figure() {
        double beta = TruncatedNormal.beta(rarer.logValue());
        return FailureProbability.ofBeta(complement.isEmpty() ? beta : -beta);
    }

    /** A bound on the standard error of the smaller of the probability and its complement, relative to that. */
    public double relativeError() {
        return rarer.relativeError();
    }

    /** A mode's part, where each failure is divided equally among the modes of the sets that failed. */
    public double share(int mode) {
        return Math.exp(logShares.getOrDefault(mode, Double.NEGATIVE_INFINITY) - logUnion);
    }

    /** Where the union holds the origin and the nearest point outside it lies on several modes' planes, that point. */
    public Optional<Corner> nearestCorner() {
        if (complement.isEmpty() || rarer.logValue() == Double.NEGATIVE_INFINITY) {
            return Optional.empty();
        }
        double[] point = complement.get(0).nearest;
        double[] excess = excess(planes, point);
        List<Integer> modes = IntStream.range(0, excess.length)
                .filter(k -> Math.abs(excess[k]) < ON_PLANE)
                .mapToObj(k -> halfSpaces.get(k).mode)
                .distinct()
                .toList();
        return modes.size() > 1 && Vectors.norm(point) > ON_PLANE
                ? Optional.of(new Corner(span.point(point), modes))
                : Optional.empty();
    }

    /**
     * Each plane's point, weighted by the rise of the probability as its limit state is lowered. That is the integral
     * of the density over the part of the plane on which the rest of its set holds, and no other set does.
     */
    public List<WeightedPoint> surface() {
        List<Polyhedron.Constraint> apart = IntStream.range(0, planes.size())
                .mapToObj(k -> new Polyhedron.Constraint(
                        planes.get(k).normal(), planes.get(k).beta() + k * TIE_BREAK))
                .toList();
        PolyhedronIntegral integral = new PolyhedronIntegral(apart);
        List<WeightedPoint> points = new ArrayList<>();
        for (int c = 0; c < members.length; c++) {
            int own = c;
            for (int k : members[c]) {
                List<Polyhedron.Constraint> face = IntStream.concat(
                                IntStream.of(k), Arrays.stream(members[c]).filter(other -> other != k))
                        .mapToObj(apart::get)
                        .toList();
                List<Polyhedron> regions = complement.isEmpty()
                        ? List.of(new Polyhedron(face, true, span.size()))
                        : outsideSets(apart, face, own);
                double derivative = Math.exp(integral.over(
                                regions,
                                planes.size(),
                                (region, excess, weight) -> holdingSet(excess, own, 0) < 0 ? 1 : 0)
                        .logValue());
                HalfSpace plane = halfSpaces.get(k);
                if (derivative > 0) {
                    points.add(new WeightedPoint(plane.u, derivative / plane.slope, plane.mode));
                }
            }
        }
        return points;
    }

    /**
     * Disjoint polyhedra, nearest first, that cover the part of a face, or of the whole space, in which no set but
     * {@code ignored} holds. A polyhedron whose nearest point lies in a set is split by which of the set's planes is
     * the first not to be passed.
     */
    private List<Polyhedron> outsideSets(
            List<Polyhedron.Constraint> all, List<Polyhedron.Constraint> face, int ignored) {
        List<Polyhedron.Constraint> root = new ArrayList<>(face);
        IntStream.range(0, members.length)
                .filter(c -> c != ignored && members[c].length == 1)
                .forEach(c -> root.add(all.get(members[c][0]).opposite()));
        PriorityQueue<Polyhedron> open = new PriorityQueue<>(Comparator.comparingDouble(Polyhedron::dualValue));
        open.add(new Polyhedron(root, !face.isEmpty(), span.size()));
        List<Polyhedron> done = new ArrayList<>();
        while (!open.isEmpty()) {
            Polyhedron region = open.remove();
            int set = holdingSet(excess(all, region.nearest), ignored, ON_PLANE);
            if (set < 0
                    || members[set].length == 1
                    || done.size() + open.size() >= MAX_POLYHEDRA
                    || (!done.isEmpty() && region.dualValue() > done.get(0).dualValue() + MAX_LOG_DENSITY_RATIO)) {
                done.add(region);
                continue;
            }
            List<Polyhedron.Constraint> passed = new ArrayList<>();
            for (int k : members[set]) {
                open.add(region.with(
                        Stream.concat(passed.stream(), Stream.of(all.get(k).opposite()))
                                .toList()));
                passed.add(all.get(k));
            }
        }
        return done;
    }

    private static double[] excess(List<Polyhedron.Constraint> all, double[] point) {
        return all.stream()
                .mapToDouble(plane -> Vectors.dot(plane.normal(), point) - plane.beta())
                .toArray();
    }

    /** The first set, other than one to ignore, whose planes are all passed by a margin; or -1. */
    private int holdingSet(double[] excess, int ignored, double margin) {
        for (int c = 0; c < members.length; c++) {
            if (c != ignored && allBeyond(members[c], excess, margin)) {
                return c;
            }
        }
        return -1;
    }

    private double shareAmongSets(int own, double[] excess, double logWeight) {
        int failed = 0;
        // The bit of a mode is one above its index, since WeightedPoint.WHOLE is -1.
        BitSet failedModes = new BitSet();
        for (int c = 0; c < members.length; c++) {
            if (c == own || allBeyond(members[c], excess, 0)) {
                failed++;
                for (int k : members[c]) {
                    failedModes.set(halfSpaces.get(k).mode + 1);
                }
            }
        }
        double logShare = logWeight - Math.log((double) failed * failedModes.cardinality());
        for (int bit = failedModes.nextSetBit(0); bit >= 0; bit = failedModes.nextSetBit(bit + 1)) {
            logShares.merge(bit - 1, logShare, TruncatedNormal::logSum);
        }
        return 1.0 / failed;
    }

    private static boolean allBeyond(int[] set, double[] excess, double margin) {
        for (int k : set) {
            if (excess[k] < margin) {
                return false;
            }
        }
        return true;
    }

    /** A point at which the planes of several modes meet. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Corner(double[] u, List<Integer> modes) {}
}
