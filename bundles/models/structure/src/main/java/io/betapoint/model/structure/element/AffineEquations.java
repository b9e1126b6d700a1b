package io.betapoint.model.structure.element;

import io.betapoint.api.Mesh;
import io.betapoint.api.Spec;
import io.betapoint.model.structure.sparse.SparsityPattern;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The stiffness matrix and the load vector of a structure of fixed geometry, each a sum of element arrays.
 *
 * @param restrained the degrees of freedom that supports restrain
 */
public record AffineEquations(List<ElementArray> stiffness, List<ElementArray> loads, BitSet restrained, Mesh mesh) {
    public int dofCount() {
        return 3 * mesh.points().size();
    }

    /** Returns the element stiffness matrices without their coefficients. */
    public List<double[]> matrices() {
        return stiffness.stream().map(ElementArray::entries).toList();
    }

    /** Orders the equations. A model that is too large to factor is reported at {@code source}. */
    public SparsityPattern sparsity(Spec source) {
        List<List<Double>> points = mesh.points();
        List<double[]> axes = IntStream.range(0, points.get(0).size())
                .mapToObj(axis ->
                        points.stream().mapToDouble(point -> point.get(axis)).toArray())
                .toList();
        return new SparsityPattern(
                points.size(),
                restrained,
                stiffness.stream().map(array -> array.dofs()).toList(),
                axes,
                source);
    }
}
