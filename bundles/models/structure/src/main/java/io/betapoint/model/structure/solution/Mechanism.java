package io.betapoint.model.structure.solution;

import io.betapoint.model.structure.element.FrameDefinition;
import io.betapoint.model.structure.element.FrameStiffness;
import io.betapoint.model.structure.element.MemberGeometry;
import io.betapoint.model.structure.element.Node;
import io.betapoint.model.structure.sparse.SparsityPattern;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The softest mode of deformation of a truss or a frame, named by the node and direction that move most.
 *
 * @param relativeStiffness the mode's Rayleigh quotient u'K u / u'S u, where the diagonal S holds the stiffness of the
 *     members at each node
 */
record Mechanism(Node node, String direction, double relativeStiffness) {
    /**
     * Each inverse iteration reduces the other modes by their ratio of eigenvalues. A mechanism is softer than they are
     * by orders of magnitude, so a few iterations isolate it.
     */
    private static final int INVERSE_ITERATIONS = 8;

    /** The springs start far below the threshold of a mechanism, so that they do not hide one. */
    private static final double FIRST_SPRING_STIFFNESS = FrameStiffness.MIN_RELATIVE_STIFFNESS / 100;

    /** The springs stiffen by this factor until rounding no longer stops the factorization. */
    private static final double SPRING_GROWTH = 10;

    /** Looks for a mechanism with all members equally stiff, so that only geometry and supports count. */
    static Optional<Mechanism> find(FrameDefinition frame, SparsityPattern sparsity, MemberGeometry geometry) {
        if (sparsity.dofs().length == 0) {
            return Optional.empty();
        }
        double[] axial = new double[frame.members().size()];
        double[] bending = new double[axial.length];
        Arrays.fill(axial, 1);
        Arrays.setAll(bending, m -> geometry.length(m) * geometry.length(m) / 12);
        FrameStiffness stiffness = new FrameStiffness(frame, sparsity);
        stiffness.assemble(geometry, axial, bending);
        return Optional.of(softest(frame, stiffness))
                .filter(mode -> !(mode.relativeStiffness() > FrameStiffness.MIN_RELATIVE_STIFFNESS));
    }

    /**
     * Finds the softest mode by inverse iteration, and leaves grounding springs in the assembled matrix. The pivots
     * alone do not reveal a mechanism: in a large structure, rounding makes its pivot as large as that of a stable but
     * slender part.
     */
    static Mechanism softest(FrameDefinition frame, FrameStiffness stiffness) {
        // Add weak springs to the ground, so that a singular matrix can be factored.
        double springs = FIRST_SPRING_STIFFNESS;
        do {
            stiffness.addSprings(springs);
            springs *= SPRING_GROWTH;
        } while (!stiffness.factor(0) && springs < 1);
        double[] mode = new double[frame.dofCount()];
        double[] forces = new double[mode.length];
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(forces, dof -> Math.sqrt(stiffness.scale(dof)) * (random.nextDouble() - 0.5));
        double relativeStiffness = 0;
        for (int iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
            double work = stiffness.solve(forces, mode);
            double square = stiffness.scaledSquare(mode);
            relativeStiffness = work / square;
            Arrays.setAll(forces, dof -> stiffness.scale(dof) * mode[dof] / Math.sqrt(square));
        }
        // Name a translation. Joints are rigid, so no mechanism consists of rotations alone.
        int largest = IntStream.range(0, mode.length)
                .filter(dof -> !frame.isRotation(dof))
                .boxed()
                .max(Comparator.comparingDouble(dof -> Math.abs(mode[dof])))
                .orElseThrow();
        return new Mechanism(
                frame.nodes().get(largest / 3),
                FrameDefinition.directions(frame.dimension()).get(largest % 3),
                relativeStiffness);
    }

    String describe() {
        return "the structure is a mechanism, or too near one to solve: node " + node.name() + " moves freely in "
                + direction;
    }
}
