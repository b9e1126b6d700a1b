package io.betapoint.model.structure;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The reverse Cuthill-McKee order of a graph, which keeps the Cholesky factor within a narrow band. */
final class Renumbering {
    private final int[][] neighbours;
    private final int[] order;
    private final int[] level;

    private Renumbering(List<Set<Integer>> graph) {
        Comparator<Integer> byDegree =
                Comparator.comparingInt(vertex -> graph.get(vertex).size());
        neighbours = graph.stream()
                .map(around -> around.stream()
                        .sorted(byDegree)
                        .mapToInt(vertex -> vertex)
                        .toArray())
                .toArray(int[][]::new);
        order = new int[graph.size()];
        level = new int[graph.size()];
    }

    /** The vertices in their new order, given each one's neighbours. */
    static int[] order(List<Set<Integer>> graph) {
        Renumbering renumbering = new Renumbering(graph);
        int placed = 0;
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            if (renumbering.level[vertex] == 0) {
                placed = renumbering.placeComponent(vertex, placed);
            }
        }
        return IntStream.range(0, placed)
                .map(k -> renumbering.order[graph.size() - 1 - k])
                .toArray();
    }

    /** That order, unless one of the others takes less work to factor. */
    static int[] narrowest(List<Set<Integer>> graph, List<int[]> others) {
        return Stream.concat(Stream.of(order(graph)), others.stream())
                .min(Comparator.comparingDouble(order -> work(graph, order)))
                .orElseThrow();
    }

    private static double work(List<Set<Integer>> graph, int[] order) {
        int[] places = new int[order.length];
        IntStream.range(0, order.length).forEach(k -> places[order[k]] = k);
        return IntStream.range(0, order.length)
                .mapToDouble(k -> graph.get(order[k]).stream()
                        .mapToInt(other -> k - places[other])
                        .reduce(0, Math::max))
                .map(width -> width * width)
                .sum();
    }

    /** Starts again from the far end for as long as that makes the levels more, and so narrower (George and Liu). */
    private int placeComponent(int root, int from) {
        int to = sweep(root, from);
        int depth = 0;
        while (level[order[to - 1]] > depth) {
            int far = order[to - 1];
            depth = level[far];
            for (int k = from; k < to; k++) {
                int vertex = order[k];
                if (level[vertex] == depth && neighbours[vertex].length < neighbours[far].length) {
                    far = vertex;
                }
                level[vertex] = 0;
            }
            sweep(far, from);
        }
        return to;
    }

    private int sweep(int root, int from) {
        int to = from;
        order[to++] = root;
        level[root] = 1;
        for (int k = from; k < to; k++) {
            for (int next : neighbours[order[k]]) {
                if (level[next] == 0) {
                    level[next] = level[order[k]] + 1;
                    order[to++] = next;
                }
            }
        }
        return to;
    }
}
