package io.betapoint.model.structure.element;

import io.betapoint.model.structure.parameter.SlotVector;
import io.betapoint.model.structure.parameter.StructureParameters;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The nodes, members, supports and loads of a truss or a frame. Degree of freedom {@code 3 * node + axis} is a
 * displacement along x, y or z, except that in a plane the third is the rotation.
 *
 * @param restrained the degrees of freedom that supports restrain
 */
public record FrameDefinition(
        int dimension, List<Node> nodes, List<Member> members, BitSet restrained, FrameLoads loads) {
    /** The index of the rotation among the degrees of freedom of a node in a plane. */
    public static final int ROTATION = 2;

    public static List<String> directions(int dimension) {
        return List.of("x", "y", dimension == 3 ? "z" : "rz");
    }

    public int dofCount() {
        return 3 * nodes.size();
    }

    public SlotVector position(int node) {
        return nodes.get(node).position();
    }

    public boolean isRotation(int dof) {
        return dimension == 2 && dof % 3 == ROTATION;
    }

    public boolean geometryVaries(StructureParameters parameters) {
        return nodes.stream().anyMatch(node -> node.position().vary(parameters));
    }

    public boolean stiffnessVaries(StructureParameters parameters) {
        return geometryVaries(parameters)
                || members.stream()
                        .map(Member::section)
                        .anyMatch(section -> parameters.varies(section.modulus())
                                || parameters.varies(section.area())
                                || parameters.varies(section.inertia()));
    }

    /** Returns the six degrees of freedom of a member's start and end, with -1 for the rotations of a bar. */
    public int[] dofs(Member member) {
        return IntStream.range(0, 6)
                .map(k -> 3 * (k < 3 ? member.start() : member.end()) + k % 3)
                .map(dof -> !member.beam() && isRotation(dof) ? -1 : dof)
                .toArray();
    }
}
