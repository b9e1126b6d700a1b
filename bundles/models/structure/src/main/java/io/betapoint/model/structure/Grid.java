package io.betapoint.model.structure;

import io.betapoint.api.Limits;
import io.betapoint.api.Mesh;
import io.betapoint.api.Spec;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A rectangle from the origin, cut into equal elements. Both they and the nodes are numbered along x, row by row. */
final class Grid {
    static final List<String> EDGES = List.of("left", "right", "bottom", "top");

    private static final int MOST_ELEMENTS = 100_000;

    final Catalogue nodes = new Catalogue("node");
    final Catalogue elements = new Catalogue("element");
    final int columns;
    final int rows;
    final double width;
    final double height;

    Grid(Fields plate, ParameterReader parameters) {
        List<Spec> size = pair(plate.required("size", "[4, 2]"), "size");
        Spec mesh = plate.required("mesh", "[40, 20]");
        width = parameters.positive(size.get(0), "size");
        height = parameters.positive(size.get(1), "size");
        columns = parameters.count(pair(mesh, "mesh").get(0), "mesh", MOST_ELEMENTS);
        rows = parameters.count(pair(mesh, "mesh").get(1), "mesh", MOST_ELEMENTS);
        if ((long) columns * rows > MOST_ELEMENTS) {
            throw mesh.error("the mesh is " + Limits.past(MOST_ELEMENTS, "elements"));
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

    /** Anticlockwise from the lower left. */
    List<Integer> corners(int element) {
        int first = element + element / columns;
        return List.of(first, first + 1, first + columns + 2, first + columns + 1);
    }

    int[] freedoms(int element) {
        return corners(element).stream()
                .flatMapToInt(node -> IntStream.range(3 * node, 3 * node + 3))
                .toArray();
    }

    /** The elements that meet at a node. */
    List<Integer> around(int node) {
        List<Integer> found = new ArrayList<>();
        for (int j = Math.max(0, row(node) - 1); j <= Math.min(rows - 1, row(node)); j++) {
            for (int i = Math.max(0, column(node) - 1); i <= Math.min(columns - 1, column(node)); i++) {
                found.add(j * columns + i);
            }
        }
        return found;
    }

    Site node(int node) {
        return new Site("node", Integer.toString(node + 1), values -> position(node));
    }

    Site element(int element) {
        List<Integer> corners = corners(element);
        return new Site(
                "element",
                Integer.toString(element + 1),
                values -> Vectors.times(0.5, Vectors.plus(position(corners.get(0)), 1, position(corners.get(2)))));
    }

    /** The node at the point [x, y]. */
    int nodeAt(Spec point, ParameterReader parameters) {
        double x = parameters.constant(pair(point, "at").get(0), "at") / width * columns;
        double y = parameters.constant(pair(point, "at").get(1), "at") / height * rows;
        int i = (int) Math.max(0, Math.min(columns, Math.rint(x)));
        int j = (int) Math.max(0, Math.min(rows, Math.rint(y)));
        int node = j * (columns + 1) + i;
        if (Math.abs(x - i) > 1e-6 || Math.abs(y - j) > 1e-6) {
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
