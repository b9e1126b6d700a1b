package io.betapoint.model.structure.input;

import io.betapoint.api.Limits;
import io.betapoint.api.Mesh;
import io.betapoint.api.Spec;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The mesh of a rectangular plate, with a corner at the origin and equal elements. Nodes and elements are numbered
 * along x, row by row.
 */
final class PlateGrid {
    static final List<String> EDGES = List.of("left", "right", "bottom", "top");

    /** A square mesh of this size has 300,000 equations, and a factor of some hundred megabytes for each thread. */
    private static final int MAX_ELEMENTS = 100_000;

    /** A point within this share of an element's side from a node is at that node, which allows for typed decimals. */
    private static final double NODE_TOLERANCE = 1e-6;

    final NameIndex nodes = new NameIndex("node");
    final NameIndex elements = new NameIndex("element");
    final int columns;
    final int rows;
    final double width;
    final double height;

    PlateGrid(InputMapping plate, ParameterReader parameters) {
        List<Spec> size = pair(plate.required("size", "[4, 2]"), "size");
        Spec mesh = plate.required("mesh", "[40, 20]");
        width = parameters.positive(size.get(0), "size");
        height = parameters.positive(size.get(1), "size");
        columns = parameters.count(pair(mesh, "mesh").get(0), "mesh", MAX_ELEMENTS);
        rows = parameters.count(pair(mesh, "mesh").get(1), "mesh", MAX_ELEMENTS);
        if ((long) columns * rows > MAX_ELEMENTS) {
            throw mesh.error("the mesh is " + Limits.past(MAX_ELEMENTS, "elements"));
        }
        IntStream.rangeClosed(1, nodeCount()).forEach(number -> nodes.add(Integer.toString(number), mesh));
        IntStream.rangeClosed(1, elementCount()).forEach(number -> elements.add(Integer.toString(number), mesh));
        EDGES.forEach(edge -> nodes.group(edge, edge(edge)));
    }

    private static List<Spec> pair(Spec spec, String what) {
        if (!spec.isList() || spec.list(what).size() != 2) {
            throw spec.error(what + " must be two numbers, along x and along y, as in [4, 2]");
        }
        return spec.list(what);
    }

    int nodeCount() {
        return (columns + 1) * (rows + 1);
    }

    int elementCount() {
        return columns * rows;
    }

    int column(int node) {
        return node % (columns + 1);
    }

    int row(int node) {
        return node / (columns + 1);
    }

    double[] position(int node) {
        return new double[] {width * column(node) / columns, height * row(node) / rows};
    }

    List<Integer> edge(String name) {
        IntPredicate on = switch (name) {
            case "left" -> node -> column(node) == 0;
            case "right" -> node -> column(node) == columns;
            case "bottom" -> node -> row(node) == 0;
            default -> node -> row(node) == rows;
        };
        return IntStream.range(0, nodeCount()).filter(on).boxed().toList();
    }

    /** Returns an element's nodes, anticlockwise from the lower left. */
    List<Integer> corners(int element) {
        int first = element + element / columns;
        return List.of(first, first + 1, first + columns + 2, first + columns + 1);
    }

    int[] dofs(int element) {
        return corners(element).stream()
                .flatMapToInt(node -> IntStream.range(3 * node, 3 * node + 3))
                .toArray();
    }

    /** Returns the elements that meet at a node. */
    List<Integer> around(int node) {
        List<Integer> found = new ArrayList<>();
        for (int j = Math.max(0, row(node) - 1); j <= Math.min(rows - 1, row(node)); j++) {
            for (int i = Math.max(0, column(node) - 1); i <= Math.min(columns - 1, column(node)); i++) {
                found.add(j * columns + i);
            }
        }
        return found;
    }

    FormulaSite node(int node) {
        return new FormulaSite("node", Integer.toString(node + 1), values -> position(node));
    }

    FormulaSite element(int element) {
        List<Integer> corners = corners(element);
        return new FormulaSite(
                "element",
                Integer.toString(element + 1),
                values -> Vectors.times(0.5, Vectors.plus(position(corners.get(0)), 1, position(corners.get(2)))));
    }

    /** Returns the node at the point [x, y], and refuses a point between nodes. */
    int nodeAt(Spec point, ParameterReader parameters) {
        double x = parameters.constant(pair(point, "at").get(0), "at") / width * columns;
        double y = parameters.constant(pair(point, "at").get(1), "at") / height * rows;
        int i = (int) Math.max(0, Math.min(columns, Math.rint(x)));
        int j = (int) Math.max(0, Math.min(rows, Math.rint(y)));
        int node = j * (columns + 1) + i;
        if (Math.abs(x - i) > NODE_TOLERANCE || Math.abs(y - j) > NODE_TOLERANCE) {
            throw point.error("the mesh has no node at this point; the nearest is node " + (node + 1) + " at "
                    + Arrays.toString(position(node)));
        }
        return node;
    }

    Mesh mesh() {
        return new Mesh(
                IntStream.range(0, nodeCount())
                        .mapToObj(node -> Arrays.stream(position(node)).boxed().toList())
                        .toList(),
                IntStream.range(0, elementCount()).mapToObj(this::corners).toList());
    }
}
