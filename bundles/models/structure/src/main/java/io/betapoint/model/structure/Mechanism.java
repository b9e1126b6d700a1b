package io.betapoint.model.structure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The softest way in which a structure can move, told by the node and direction that move most.
 *
 * @param share the stiffness of that motion against the members' own
 */
record Mechanism(Node node, String direction, double share) {
    private static final int ITERATIONS = 8;

    /** Looks for a mechanism with all members equally stiff, so that only geometry and supports count. */
    static Optional<Mechanism> find(Structure structure, Sparsity sparsity, Geometry geometry) {
        if (sparsity.freedoms.length == 0) {
            return Optional.empty();
        }
        double[] axial = new double[structure.members().size()];
        double[] bending = new double[axial.length];
        Arrays.fill(axial, 1);
        Arrays.setAll(bending, m -> geometry.length(m) * geometry.length(m) / 12);
        Stiffness stiffness = new Stiffness(structure, sparsity);
        stiffness.assemble(geometry, axial, bending);
        return Optional.of(softest(structure, stiffness)).filter(motion -> !(motion.share() > Stiffness.SOFTEST));
    }

    /**
     * Inverse iteration on an assembled matrix, which it spoils. Pivots alone cannot tell: in a large structure,
     * rounding leaves the pivot of a mechanism as large as that of a sound but slender part.
     */
    static Mechanism softest(Structure structure, Stiffness stiffness) {
        // Weak springs make a singular matrix one that can be factored.
        double springs = Stiffness.SOFTEST / 100;
        do {
            stiffness.addSprings(springs);
            springs *= 10;
        } while (!stiffness.factor(0) && springs < 1);
        double[] motion = new double[structure.freedoms()];
        double[] forces = new double[motion.length];
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(forces, freedom -> Math.sqrt(stiffness.scale(freedom)) * (random.nextDouble() - 0.5));
        double share = 0;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double work = stiffness.solve(forces, motion);
            double square = stiffness.scaledSquare(motion);
            share = work / square;
            Arrays.setAll(forces, freedom -> stiffness.scale(freedom) * motion[freedom] / Math.sqrt(square));
        }
        // Joints are rigid, so no mechanism is made of rotations alone.
        int most = IntStream.range(0, motion.length)
                .filter(freedom -> !structure.isRotation(freedom))
                .boxed()
                .max(Comparator.comparingDouble(freedom -> Math.abs(motion[freedom])))
                .orElseThrow();
        return new Mechanism(
                structure.nodes().get(most / 3),
                Structure.directions(structure.dimension()).get(most % 3),
                share);
    }

    String describe() {
        return "the structure is a mechanism, or too near one to solve: node " + node.name() + " moves freely in "
                + direction;
    }
}
