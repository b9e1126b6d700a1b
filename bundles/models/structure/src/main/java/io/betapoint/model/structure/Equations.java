package io.betapoint.model.structure;

import io.betapoint.api.Mesh;
import io.betapoint.api.Spec;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The equations of a structure of fixed geometry, as sums of pieces. */
record Equations(List<Piece> stiffness, List<Piece> loads, BitSet held, Mesh mesh) {
    int freedoms() {
        return 3 * mesh.points().size();
    }

    /** Sweeps along the axes are tried too: on a grid of quadrilaterals, Cuthill-McKee's band is twice as wide. */
    Sparsity sparsity(Spec source) {
        List<List<Double>> points = mesh.points();
        List<int[]> sweeps = IntStream.range(0, points.get(0).size())
                .mapToObj(axis -> IntStream.range(0, points.size())
                        .boxed()
                        .sorted(Comparator.comparing(node -> points.get(node).get(axis)))
                        .mapToInt(node -> node)
                        .toArray())
                .toList();
        return new Sparsity(
                points.size(),
                held,
                stiffness.stream().map(piece -> piece.freedoms).toList(),
                sweeps,
                source);
    }
}
