package io.betapoint.algorithms.system;

import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An intersection of half-spaces normal . u &gt;= beta, or its face on the first plane, with its point nearest the
 * origin. That point is the sum of the normals times their multipliers, which the method of Hildreth (1957) finds.
 */
final class Polyhedron {
    /** Hildreth's sweeps cost no model call, and converge slowly for nearly parallel planes, so many are allowed. */
    private static final int MAX_SWEEPS = 2000;

    /** Hundreds of planes get fewer sweeps, so that one polyhedron takes at most some tenths of a second. */
    private static final double MAX_MULTIPLICATIONS = 1e8;

    /** The sweeps end when the multipliers change by less than this, which is far below any search's tolerance. */
    private static final double SWEEP_TOLERANCE = 1e-9;

    final List<Constraint> constraints;
    final boolean isFace;
    final double[] multipliers;
    final double[] nearest;

    Polyhedron(List<Constraint> constraints, boolean isFace, int dimension) {
        this.constraints = constraints;
        this.isFace = isFace;
        this.multipliers = new double[constraints.size()];
        this.nearest = new double[dimension];
        double sweeps = Math.min(MAX_SWEEPS, MAX_MULTIPLICATIONS / dimension / constraints.size());
        double moved = 1;
        for (int sweep = 0; sweep < sweeps && moved > SWEEP_TOLERANCE; sweep++) {
            moved = 0;
            for (int k = 0; k < multipliers.length; k++) {
                double change = isFace && k == 0 ? -slack(k) : Math.max(-multipliers[k], -slack(k));
                if (change != 0) {
                    multipliers[k] += change;
                    RowArithmetic.add(nearest, change, constraints.get(k).normal(), dimension);
                    moved += Math.abs(change);
                }
            }
        }
    }

    /** How far the nearest point is inside a half-space. It stays negative for one of them if the set is empty. */
    double slack(int k) {
        return Vectors.dot(constraints.get(k).normal(), nearest)
                - constraints.get(k).beta();
    }

    /** A lower bound on half the squared distance: the dual objective, which grows without end for an empty set. */
    double dualValue() {
        return IntStream.range(0, multipliers.length)
                        .mapToDouble(k -> multipliers[k] * constraints.get(k).beta())
                        .sum()
                - Vectors.dot(nearest, nearest) / 2;
    }

    Polyhedron with(List<Constraint> more) {
        return new Polyhedron(Stream.concat(constraints.stream(), more.stream()).toList(), isFace, nearest.length);
    }

    /** The half-space normal . u &gt;= beta, for a unit normal. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Constraint(double[] normal, double beta) {
        Constraint opposite() {
            return new Constraint(Vectors.times(-1, normal), -beta);
        }
    }
}
