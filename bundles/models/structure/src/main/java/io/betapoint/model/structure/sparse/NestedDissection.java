package io.betapoint.model.structure.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Orders the vertices of a graph for elimination by the nested dissection of George (1973). A small separator splits
 * the graph into two halves, which are ordered first and in the same way. A surface mesh of n nodes then factors in
 * O(n^1.5) operations, where a banded ordering takes O(n^2).
 */
final class NestedDissection {
    /**
     * A subgraph of at most this many vertices is not split. With up to 36 equations, it is taken to be cheaper as one
     * dense front than as several small ones.
     */
    private static final int MAX_LEAF_VERTICES = 12;

    /** A node of the separator tree. Its vertices are eliminated after its children, which share no edge. */
    record Separator(List<Integer> vertices, List<Separator> children) {
        Separator(int[] vertices, List<Separator> children) {
            this(Arrays.stream(vertices).boxed().toList(), children);
        }
    }

    private final int[][] neighbours;

    /** Holds, for each axis, numbers that order the vertices as their coordinates do. */
    private final List<int[]> ranks;

    /** Holds the number of the set that each vertex was last put in. Each set has a new number, so none is cleared. */
    private final int[] marks;

    private int lastMark;

    private NestedDissection(int[][] neighbours, List<double[]> axes) {
        this.neighbours = neighbours;
        ranks = axes.stream().map(NestedDissection::ranks).toList();
        marks = new int[neighbours.length];
    }

    /**
     * Returns the root of the separator tree.
     *
     * @param neighbours the vertices that are adjacent to each vertex
     * @param axes the vertices' coordinates on any number of axes; a cut across an axis is used where it is smaller
     *     than the cut from a breadth-first ordering
     */
    static Separator of(int[][] neighbours, List<double[]> axes) {
        return new NestedDissection(neighbours, axes)
                .dissect(IntStream.range(0, neighbours.length).toArray());
    }

    private Separator dissect(int[] vertices) {
        if (vertices.length <= MAX_LEAF_VERTICES) {
            return new Separator(vertices, List.of());
        }
        // Start from a pseudo-peripheral vertex: the last one that a first breadth-first search reaches.
        int[] order = breadthFirst(vertices, breadthFirst(vertices, vertices[0])[vertices.length - 1]);
        int[] cut = cut(order);
        for (int[] rank : ranks) {
            int[] along = sorted(vertices, rank);
            int[] across = cut(along);
            if (across.length < cut.length) {
                order = along;
                cut = across;
            }
        }
        int removed = mark(cut);
        List<int[]> subgraphs = new ArrayList<>();
        for (int[] half : halves(order)) {
            subgraphs.add(Arrays.stream(half).filter(v -> marks[v] != removed).toArray());
        }
        return new Separator(cut, subgraphs.stream().map(this::dissect).toList());
    }

    private static int[] ranks(double[] coordinates) {
        double[] sorted = coordinates.clone();
        Arrays.sort(sorted);
        return Arrays.stream(coordinates)
                .mapToInt(x -> Arrays.binarySearch(sorted, x))
                .toArray();
    }

    /** Sorts the vertices by their ranks, and keeps the order of equal ones. */
    private static int[] sorted(int[] vertices, int[] rank) {
        long[] keys = new long[vertices.length];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = (long) rank[vertices[k]] << Integer.SIZE | k;
        }
        Arrays.sort(keys);
        int[] sorted = new int[keys.length];
        for (int k = 0; k < keys.length; k++) {
            sorted[k] = vertices[(int) keys[k]];
        }
        return sorted;
    }

    /** Splits an ordering in the middle, and returns the smaller of the two halves' boundaries as the separator. */
    private int[] cut(int[] order) {
        int[][] halves = halves(order);
        int[] first = boundary(halves[0], halves[1]);
        int[] second = boundary(halves[1], halves[0]);
        return first.length <= second.length ? first : second;
    }

    private int[] boundary(int[] vertices, int[] others) {
        int other = mark(others);
        int[] found = new int[vertices.length];
        int count = 0;
        for (int vertex : vertices) {
            for (int next : neighbours[vertex]) {
                if (marks[next] == other) {
                    found[count++] = vertex;
                    break;
                }
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** Orders the vertices by their distance from the root, followed by those that are not connected to it. */
    private int[] breadthFirst(int[] vertices, int root) {
        int waiting = mark(vertices);
        int[] order = new int[vertices.length];
        int placed = 0;
        int unseen = 0;
        for (int k = 0; k < order.length; k++) {
            if (k == placed) {
                while (marks[vertices[unseen]] != waiting) {
                    unseen++;
                }
                order[placed++] = k == 0 ? root : vertices[unseen];
                marks[order[k]] = 0;
            }
            for (int next : neighbours[order[k]]) {
                if (marks[next] == waiting) {
                    marks[next] = 0;
                    order[placed++] = next;
                }
            }
        }
        return order;
    }

    private static int[][] halves(int[] order) {
        int middle = order.length / 2;
        return new int[][] {Arrays.copyOf(order, middle), Arrays.copyOfRange(order, middle, order.length)};
    }

    private int mark(int[] vertices) {
        lastMark++;
        for (int vertex : vertices) {
            marks[vertex] = lastMark;
        }
        return lastMark;
    }
}
