package io.betapoint.model.structure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RenumberingTest {
    @Test
    void givesAShuffledStripTheBandOfItsWidth() {
        int width = 4;
        int size = width * 100;
        List<Integer> label = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(label, new Random(1));
        List<Set<Integer>> graph = empty(size);
        for (int k = 0; k < size; k++) {
            if (k % width > 0) {
                join(graph, label.get(k), label.get(k - 1));
            }
            if (k >= width) {
                join(graph, label.get(k), label.get(k - width));
            }
        }
        // A sweep from a corner goes by diagonals, which costs one more than going by rows.
        assertThat(bandwidth(graph)).isLessThanOrEqualTo(width + 1);
    }

    @Test
    void placesSeparatePartsAndLoneVertices() {
        List<Set<Integer>> graph = empty(6);
        join(graph, 0, 5);
        join(graph, 0, 3);
        join(graph, 1, 4);
        assertThat(Renumbering.order(graph)).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5);
        assertThat(bandwidth(graph)).isEqualTo(1);
    }

    private static List<Set<Integer>> empty(int size) {
        return Stream.<Set<Integer>>generate(TreeSet::new).limit(size).toList();
    }

    private static void join(List<Set<Integer>> graph, int a, int b) {
        graph.get(a).add(b);
        graph.get(b).add(a);
    }

    private static int bandwidth(List<Set<Integer>> graph) {
        List<Integer> order = Arrays.stream(Renumbering.order(graph)).boxed().toList();
        return order.stream()
                .flatMap(a -> graph.get(a).stream().map(b -> order.indexOf(a) - order.indexOf(b)))
                .max(Integer::compare)
                .orElseThrow();
    }
}
