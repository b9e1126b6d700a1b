package io.betapoint.model.structure;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A structure as it was described. Freedom {@code 3 * node + axis} is a displacement along x, y or z, except that in a
 * plane the third is the rotation.
 *
 * @param held the freedoms that supports hold
 */
record Structure(int dimension, List<Node> nodes, List<Member> members, BitSet held, Loads loads) {
    static final int ROTATION = 2;

    static List<String> directions(int dimension) {
        return List.of("x", "y", dimension == 3 ? "z" : "rz");
    }

    int freedoms() {
        return 3 * nodes.size();
    }

    Slots position(int node) {
        return nodes.get(node).position();
    }

    boolean isRotation(int freedom) {
        return dimension == 2 && freedom % 3 == ROTATION;
    }

    boolean geometryVaries(Parameters parameters) {
        return nodes.stream().anyMatch(node -> node.position().vary(parameters));
    }

    boolean stiffnessVaries(Parameters parameters) {
        return geometryVaries(parameters)
                || members.stream()
                        .map(Member::section)
                        .anyMatch(section -> parameters.varies(section.modulus())
                                || parameters.varies(section.area())
                                || parameters.varies(section.inertia()));
    }

    /** The freedoms of a member's start and end, with -1 for a rotation that a bar does not share. */
    int[] freedoms(Member member) {
        return IntStream.range(0, 6)
                .map(k -> 3 * (k < 3 ? member.start() : member.end()) + k % 3)
                .map(freedom -> !member.beam() && isRotation(freedom) ? -1 : freedom)
                .toArray();
    }
}
