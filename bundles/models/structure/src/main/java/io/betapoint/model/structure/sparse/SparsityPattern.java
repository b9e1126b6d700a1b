package io.betapoint.model.structure.sparse;

import io.betapoint.api.Limits;
import io.betapoint.api.Spec;
import io.betapoint.model.structure.sparse.NestedDissection.Separator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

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

    /** Gives, for each entry in that storage, the position of its column in the front of its row. */
    final int[] frontPlaces;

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
        int[][] own = elements.stream().map(this::equationsOf).toArray(int[][]::new);
        int[][] elementsOf = holders(dofs.length, own);
        // The fronts come before the entries, which take far longer, so that too large a model is refused at once.
        root = front(tree, 0, free, own, elementsOf);
        if (MultifrontalCholesky.storage(root) > MAX_FACTOR_ENTRIES) {
            throw source.error("the factor of the stiffness matrix is " + Limits.past(MAX_FACTOR_ENTRIES, "entries")
                    + "; use a coarser model, or an external solver");
        }
        fronts = root.all().toArray(Front[]::new);
        int[][] columns = new int[dofs.length][];
        rowStarts = new int[dofs.length + 1];
        for (int row = 0; row < dofs.length; row++) {
            columns[row] = members(elementsOf[row], own, row);
            rowStarts[row + 1] = rowStarts[row] + columns[row].length;
        }
        frontPlaces = new int[rowStarts[dofs.length]];
        for (Front front : fronts) {
            for (int row = front.first; row < front.first + front.pivots; row++) {
                for (int k = 0; k < columns[row].length; k++) {
                    frontPlaces[rowStarts[row] + k] = front.place(columns[row][k]);
                }
            }
        }
        places = places(own, columns);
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

    private int[] equationsOf(int[] element) {
        int[] own = new int[element.length];
        for (int k = 0; k < own.length; k++) {
            own[k] = element[k] < 0 ? -1 : equations[element[k]];
        }
        return own;
    }

    private static int[][] neighbours(int nodes, BitSet free, List<int[]> elements) {
        int[][] joined = new int[elements.size()][];
        for (int e = 0; e < joined.length; e++) {
            int[] own = elements.get(e).clone();
            for (int k = 0; k < own.length; k++) {
                // Leave out a node that is restrained in every direction, since it couples no equations.
                own[k] = own[k] >= 0 && free.get(own[k]) ? own[k] / 3 : -1;
            }
            joined[e] = Front.distinct(own);
        }
        return Arrays.stream(holders(nodes, joined))
                .map(around -> members(around, joined, 0))
                .toArray(int[][]::new);
    }

    /** Lists, for each number below {@code count}, the sets that hold it. Negative members are ignored. */
    private static int[][] holders(int count, int[][] sets) {
        int[] sizes = new int[count];
        for (int[] set : sets) {
            for (int member : set) {
                if (member >= 0) {
                    sizes[member]++;
                }
            }
        }
        int[][] holders = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int k = 0; k < sets.length; k++) {
            for (int member : sets[k]) {
                if (member >= 0) {
                    holders[member][--sizes[member]] = k;
                }
            }
        }
        return holders;
    }

    /** Returns the union of the chosen sets from {@code least} on, in ascending order. */
    private static int[] members(int[] chosen, int[][] sets, int least) {
        int size = 0;
        for (int k : chosen) {
            size += sets[k].length;
        }
        int[] all = new int[size];
        int count = 0;
        for (int k : chosen) {
            for (int member : sets[k]) {
                if (member >= least) {
                    all[count++] = member;
                }
            }
        }
        return Front.distinct(Arrays.copyOf(all, count));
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
    private static Front front(Separator tree, int start, BitSet free, int[][] elements, int[][] elementsOf) {
        List<Front> children = new ArrayList<>();
        int first = start;
        for (Separator child : tree.children()) {
            Front front = front(child, first, free, elements, elementsOf);
            children.add(front);
            first = front.first + front.pivots;
        }
        int pivots = (int) tree.vertices().stream()
                .flatMapToInt(node -> dofsOf(node, free))
                .count();
        int[] touching = Front.distinct(Arrays.stream(elementsOf, first, first + pivots)
                .flatMapToInt(Arrays::stream)
                .toArray());
        return new Front(first, pivots, members(touching, elements, first), children);
    }

    private int[] places(int[][] elements, int[][] columns) {
        int[] all = new int
                [Arrays.stream(elementSizes).map(size -> size * (size + 1) / 2).sum()];
        int next = 0;
        for (int[] own : elements) {
            for (int a = 0; a < own.length; a++) {
                for (int b = a; b < own.length; b++) {
                    int row = Math.min(own[a], own[b]);
                    all[next++] =
                            row < 0 ? -1 : rowStarts[row] + Arrays.binarySearch(columns[row], Math.max(own[a], own[b]));
                }
            }
        }
        return all;
    }
}
