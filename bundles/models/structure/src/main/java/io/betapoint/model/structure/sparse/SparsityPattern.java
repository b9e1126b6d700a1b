package io.betapoint.model.structure.sparse;

import io.betapoint.api.Limits;
import io.betapoint.api.Spec;
import io.betapoint.model.structure.sparse.NestedDissection.Separator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The symbolic analysis of a stiffness matrix: the order of its equations by nested dissection, the place of each
 * element's entries in its upper triangle, and the tree of fronts. Threads share it.
 */
public final class SparsityPattern {

    /** Each thread holds a factor of its own, and this limits one to 600 MB. */
    private static final long MAX_FACTOR_ENTRIES = 75_000_000;

    /** Gives the degree of freedom that each equation solves for. */
    private final int[] dofs;

    /** Gives the place in the matrix's storage of each entry of each element's upper triangle, or -1 for none. */
    private final int[] places;

    /** Gives the place where each equation's row starts in that storage. The diagonal entry comes first. */
    final int[] rowStarts;

    /** Holds the number of rows of each element's matrix. */
    final int[] elementSizes;

    final Front root;

    /** Lists the fronts in the order of elimination. */
    final Front[] fronts;

    private final int[] equations;

    /**
     * Analyses a mesh with three degrees of freedom at each node.
     *
     * @param elements the degrees of freedom of each element, with -1 for one that it does not use
     * @param axes the nodes' coordinates on each axis, or no axes if the coordinates are not known
     * @param source where to report a factor that is too large
     */
    public SparsityPattern(int nodes, BitSet restrained, List<int[]> elements, List<double[]> axes, Spec source) {
        elementSizes = elements.stream().mapToInt(element -> element.length).toArray();
        BitSet free = new BitSet();
        elements.stream().flatMapToInt(Arrays::stream).filter(k -> k >= 0).forEach(free::set);
        free.andNot(restrained);
        Separator tree = NestedDissection.of(neighbours(nodes, free, elements), axes);
        dofs = postorder(tree).flatMap(node -> dofsOf(node, free)).toArray();
        equations = new int[3 * nodes];
        Arrays.fill(equations, -1);
        for (int equation = 0; equation < dofs.length; equation++) {
            equations[dofs[equation]] = equation;
        }
        long[] keys = elements.stream()
                .flatMapToLong(element -> Arrays.stream(keys(element)))
                .toArray();
        long[] entries =
                Arrays.stream(keys).filter(key -> key >= 0).sorted().distinct().toArray();
        places = Arrays.stream(keys)
                .mapToInt(key -> key < 0 ? -1 : Arrays.binarySearch(entries, key))
                .toArray();
        rowStarts = new int[dofs.length + 1];
        for (int k = 0; k < entries.length; k++) {
            rowStarts[(int) (entries[k] >> 32) + 1] = k + 1;
        }
        root = front(
                tree, 0, free, Arrays.stream(entries).mapToInt(key -> (int) key).toArray());
        fronts = root.all().toArray(Front[]::new);
        if (MultifrontalCholesky.storage(root) > MAX_FACTOR_ENTRIES) {
            throw source.error("the factor of the stiffness matrix is " + Limits.past(MAX_FACTOR_ENTRIES, "entries")
                    + "; use a coarser model, or an external solver");
        }
    }

    public int[] dofs() {
        return dofs;
    }

    public int[] places() {
        return places;
    }

    /** Estimates the arithmetic operations of one factorization. */
    public double operationCount() {
        return Arrays.stream(fronts).mapToDouble(Front::operationCount).sum();
    }

    private static int[][] neighbours(int nodes, BitSet free, List<int[]> elements) {
        List<Set<Integer>> graph =
                Stream.<Set<Integer>>generate(TreeSet::new).limit(nodes).toList();
        for (int[] element : elements) {
            // Leave out a node that is restrained in every direction, since it couples no equations.
            List<Integer> joined = Arrays.stream(element)
                    .filter(dof -> dof >= 0 && free.get(dof))
                    .map(dof -> dof / 3)
                    .distinct()
                    .boxed()
                    .toList();
            joined.forEach(node -> graph.get(node).addAll(joined));
        }
        return graph.stream()
                .map(around -> around.stream().mapToInt(node -> node).toArray())
                .toArray(int[][]::new);
    }

    private static IntStream postorder(Separator tree) {
        return IntStream.concat(
                tree.children().stream().flatMapToInt(SparsityPattern::postorder),
                tree.vertices().stream().mapToInt(node -> node));
    }

    private static IntStream dofsOf(int node, BitSet free) {
        return IntStream.range(3 * node, 3 * node + 3).filter(free::get);
    }

    /** Builds the fronts of a separator tree whose equations start at {@code start}, and returns the topmost. */
    private Front front(Separator tree, int start, BitSet free, int[] columns) {
        List<Front> children = new ArrayList<>();
        int first = start;
        for (Separator child : tree.children()) {
            Front front = front(child, first, free, columns);
            children.add(front);
            first = front.first + front.pivots;
        }
        int pivots = (int) tree.vertices().stream()
                .flatMapToInt(node -> dofsOf(node, free))
                .count();
        return new Front(
                first, pivots, Arrays.copyOfRange(columns, rowStarts[first], rowStarts[first + pivots]), children);
    }

    /** Packs the row and column of each entry of an element into a long that sorts in storage order, or -1. */
    private long[] keys(int[] element) {
        int[] own =
                Arrays.stream(element).map(dof -> dof < 0 ? -1 : equations[dof]).toArray();
        long[] keys = new long[own.length * (own.length + 1) / 2];
        int next = 0;
        for (int a = 0; a < own.length; a++) {
            for (int b = a; b < own.length; b++) {
                int row = Math.min(own[a], own[b]);
                keys[next++] = row < 0 ? -1 : ((long) row << 32) | Math.max(own[a], own[b]);
            }
        }
        return keys;
    }
}
