package io.betapoint.commands.export;

import io.betapoint.api.Mesh;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Failure maps as an unstructured grid in VTK's legacy text format. */
public final class VtkExport {
    // These are the numbers that VTK gives to its cell types.
    private static final int VERTEX = 1;
    private static final int LINE = 3;
    private static final int TRIANGLE = 5;
    private static final int POLYGON = 7;
    private static final int QUAD = 9;

    private VtkExport() {}

    /** Returns the file for a mesh, with one array of nodal values for each name. */
    public static String of(Mesh mesh, Map<String, List<Double>> arrays) {
        StringBuilder text = new StringBuilder(
                "# vtk DataFile Version 3.0\nProbability of failure by node\nASCII\nDATASET UNSTRUCTURED_GRID\n");
        text.append("POINTS ").append(mesh.points().size()).append(" double\n");
        mesh.points().forEach(at -> text.append(spaced(at)).append(at.size() == 2 ? " 0.0\n" : "\n"));
        List<List<Integer>> cells = cells(mesh);
        int entries = cells.stream().mapToInt(cell -> 1 + cell.size()).sum();
        text.append("CELLS ").append(cells.size()).append(' ').append(entries).append('\n');
        cells.forEach(cell ->
                text.append(cell.size()).append(' ').append(spaced(cell)).append('\n'));
        text.append("CELL_TYPES ").append(cells.size()).append('\n');
        cells.forEach(cell -> text.append(cellType(cell.size())).append('\n'));
        // Write the arrays as a FIELD: by default, VTK's readers load only the first of several SCALARS.
        text.append("POINT_DATA ").append(mesh.points().size()).append('\n');
        text.append("FIELD maps ").append(arrays.size()).append('\n');
        arrays.forEach((name, values) -> {
            text.append(name).append(" 1 ").append(values.size()).append(" double\n");
            values.forEach(value -> text.append(value).append('\n'));
        });
        return text.toString();
    }

    /** Returns the mesh's cells, and a vertex cell for each unconnected node, which a viewer would otherwise hide. */
    private static List<List<Integer>> cells(Mesh mesh) {
        BitSet joined = new BitSet();
        mesh.cells().forEach(cell -> cell.forEach(joined::set));
        Stream<List<Integer>> vertices = IntStream.range(0, mesh.points().size())
                .filter(node -> !joined.get(node))
                .mapToObj(List::of);
        return Stream.concat(mesh.cells().stream(), vertices).toList();
    }

    private static int cellType(int nodes) {
        return switch (nodes) {
            case 1 -> VERTEX;
            case 2 -> LINE;
            case 3 -> TRIANGLE;
            case 4 -> QUAD;
            default -> POLYGON;
        };
    }

    private static String spaced(List<? extends Number> numbers) {
        return numbers.stream().map(String::valueOf).collect(Collectors.joining(" "));
    }
}
