package io.betapoint.algorithms.region;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A far point at which to look for an unknown region. It is kept as its seed, since it may have a million variables.
 *
 * @param index its number among the probes of its kind; two in a row mirror each other
 * @param attempt how often it has failed in a region that was then accounted for
 */
record Probe(Kind kind, long seed, int index, int attempt) {
    /** No variable goes further than this beyond the reach, so that the inputs stay possible for a real solver. */
    static final double MAX_EXCESS = 2.5;

    /** One in this many variables is far out in a sparse probe, which keeps the radius near its usual size. */
    private static final int SPARSE_PERIOD = 20;

    /** Regions that do not reach outward, such as islands, can be met only in this many variables or fewer. */
    private static final int MAX_INTERIOR_DIMENSION = 4;

    /** The roots of these are the steps of Richtmyer's sequence, one for each variable. */
    private static final int[] PRIMES = {2, 3, 5, 7};

    /** A region whose beta is this much above the reach holds about a twentieth of pf, and is still to be found. */
    static final double TARGET_EXCESS = 0.7;

    /** The probes are dealt out in this many slices, so that every leading part of a set holds all kinds. */
    private static final int SLICES = 8;

    /** Each kind meets a shape of region that the others miss. Few variables need fewer, having fewer directions. */
    enum Kind {
        /** All variables normal, with a standard deviation near the reach. One in eight meets any given plane. */
        DENSE,
        /**
         * All variables far out, with random signs. A corner of k variables is met once in 2^k, so 80 probes miss one
         * of three once in 40,000 runs, and one of four once in 170.
         */
        SIGNS,
        /** A quarter of the variables far out: small corners, where curvature hides them from the dense probes. */
        QUARTER,
        /** Each variable far out in turn, with both signs: a single strong variable. */
        SPARSE,
        /** Points within the reach: islands. */
        INTERIOR;

        int count(int dimension) {
            return switch (this) {
                case DENSE -> Math.min(64, 10 * dimension);
                case SIGNS -> Math.min(80, dimension < 3 ? 4 * dimension : 8 * dimension);
                case QUARTER -> dimension < 8 ? 0 : Math.min(56, 3 * dimension);
                case SPARSE -> dimension <= SPARSE_PERIOD ? 2 * dimension : 4 * SPARSE_PERIOD;
                case INTERIOR -> dimension <= MAX_INTERIOR_DIMENSION ? 32 * dimension : 0;
            };
        }
    }

    /** A full set of probes, with {@code effort} times the usual number of each kind. */
    static List<Probe> set(int dimension, long seed, double effort) {
        List<Probe> probes = new ArrayList<>();
        for (int slice = 0; slice < SLICES; slice++) {
            int stream = 0;
            for (Kind kind : Kind.values()) {
                long own = Seeds.derive(seed, stream++);
                int pairs = (int) Math.ceil(effort * kind.count(dimension) / 2);
                for (int index = 2 * (slice * pairs / SLICES); index < 2 * ((slice + 1) * pairs / SLICES); index++) {
                    probes.add(new Probe(kind, own, index, 0));
                }
            }
        }
        return probes;
    }

    /** The same probe, this many attempts later. */
    Probe retried(int attempts) {
        return new Probe(kind, seed, index, attempt + attempts);
    }

    /** Random numbers of this attempt's own. */
    RandomStream random() {
        return new RandomStream(Seeds.derive(Seeds.derive(seed, -2L - index), attempt));
    }

    /**
     * The point. Its distances vary from probe to probe, over ranges that hold what the shapes need: a single variable
     * fails at beta, each of two together at about 0.65 beta, and each of three at 0.5 beta.
     */
    double[] point(int dimension, double reach) {
        RandomStream random = new RandomStream(Seeds.derive(seed, index / 2));
        double[] u = random.normal(dimension);
        double level = random.uniform();
        switch (kind) {
            case DENSE ->
                u = Vectors.times(
                        (0.7 + 0.4 * level) * (reach + TARGET_EXCESS) * Math.sqrt(dimension), Vectors.unit(u));
            case SIGNS -> {
                for (int i = 0; i < dimension; i++) {
                    u[i] = Math.copySign(
                            (reach + TARGET_EXCESS) * (0.55 + 0.35 * level + 0.25 * random.uniform()), u[i]);
                }
            }
            case QUARTER -> {
                for (int i = 0; i < dimension; i++) {
                    u[i] = random.uniform() < 0.25 ? Math.copySign(reach + 0.5 + random.uniform(), u[i]) : level * u[i];
                }
            }
            case SPARSE -> sparse(u, reach + 2.2, level);
            case INTERIOR -> u = interior(dimension, reach + TARGET_EXCESS);
        }
        return Vectors.times(index % 2 == 0 ? 1 : -1, u);
    }

    /** A point of Richtmyer's sequence, randomly shifted, which leaves smaller gaps in the ball than chance would. */
    private double[] interior(int dimension, double radius) {
        RandomStream shifts = new RandomStream(~seed);
        int pair = index / 2;
        double[] u = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            u[i] = 2 * ((shifts.uniform() + pair * Math.sqrt(PRIMES[i])) % 1) - 1;
        }
        // Each shell of the cube goes to the sphere that it touches.
        double shell = Arrays.stream(u).map(Math::abs).max().orElseThrow();
        return Vectors.times(radius * shell, Vectors.unit(u));
    }

    /** The pairs of one cycle share out the variables, so that each is far out exactly once. */
    private void sparse(double[] u, double far, double level) {
        int period = Math.min(SPARSE_PERIOD, u.length);
        int cycle = index / 2 / period;
        RandomStream shifts = new RandomStream(Seeds.derive(~seed, cycle));
        int shift = 0;
        for (int i = 0; i < u.length; i++) {
            shift = i % period == 0 ? (int) (period * shifts.uniform()) : shift;
            boolean chosen = (i + shift) % period == index / 2 % period;
            u[i] = chosen ? Math.copySign(far, u[i]) + 0.1 * u[i] : u[i] * (cycle % 2 == 0 ? 0.3 * level : 1);
        }
    }
}
