package io.betapoint.model.structure.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NestedDissectionTest {
    private static final int SIDE = 20;

    private final int[][] grid = IntStream.range(0, SIDE * SIDE)
            .mapToObj(v -> IntStream.range(0, SIDE * SIDE)
                    .filter(w -> Math.abs(v % SIDE - w % SIDE) <= 1 && Math.abs(v / SIDE - w / SIDE) <= 1)
                    .toArray())
            .toArray(int[][]::new);

    @Test
    void ordersEachVertexOnceAndLeavesNoEdgeBetweenChildren() {
        assertThat(verticesOfSeparated(NestedDissection.of(grid, List.of())))
                .hasSize(SIDE * SIDE)
                .doesNotHaveDuplicates();
    }

    @Test
    void cutsAGridAlongOneLineWhenItKnowsTheCoordinates() {
        double[] x = IntStream.range(0, SIDE * SIDE).mapToDouble(v -> v % SIDE).toArray();
        assertThat(NestedDissection.of(grid, List.of(x)).vertices())
                .hasSize(SIDE)
                .allMatch(v -> v % SIDE == SIDE / 2 - 1);
    }

    /** Returns the vertices of a tree, and asserts that each separator in it separates its children. */
    private List<Integer> verticesOfSeparated(NestedDissection.Separator tree) {
        List<Integer> vertices = new ArrayList<>();
        for (NestedDissection.Separator child : tree.children()) {
            List<Integer> own = verticesOfSeparated(child);
            assertThat(own.stream().flatMapToInt(v -> Arrays.stream(grid[v])).filter(vertices::contains))
                    .isEmpty();
            vertices.addAll(own);
        }
        vertices.addAll(tree.vertices());
        return vertices;
    }
}
