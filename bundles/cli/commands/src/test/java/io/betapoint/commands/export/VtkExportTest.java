package io.betapoint.commands.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Mesh;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VtkExportTest {
    @Test
    void padsPlanePointsAndGivesALoneNodeACell() {
        Mesh mesh = new Mesh(List.of(List.of(0.0, 0.0), List.of(1.0, 0.0), List.of(5.0, 5.0)), List.of(List.of(0, 1)));
        assertThat(VtkExport.of(mesh, Map.of("pf", List.of(0.1, 0.2, 0.0)))).isEqualTo("""
        # vtk DataFile Version 3.0
        Probability of failure by node
        ASCII
        DATASET UNSTRUCTURED_GRID
        POINTS 3 double
        0.0 0.0 0.0
        1.0 0.0 0.0
        5.0 5.0 0.0
        CELLS 2 5
        2 0 1
        1 2
        CELL_TYPES 2
        3
        1
        POINT_DATA 3
        FIELD maps 1
        pf 1 3 double
        0.1
        0.2
        0.0
        """);
    }

    @Test
    void theCellTypeFollowsFromTheNumberOfNodes() {
        List<List<Double>> points = IntStream.range(0, 5)
                .mapToObj(k -> List.of((double) k, 1.0, 2.0))
                .toList();
        Mesh mesh = new Mesh(points, List.of(List.of(0, 1, 2), List.of(0, 1, 2, 3), List.of(0, 1, 2, 3, 4)));
        assertThat(VtkExport.of(mesh, Map.of())).contains("\n4.0 1.0 2.0\nCELLS 3 15\n", "CELL_TYPES 3\n5\n9\n7\n");
    }
}
