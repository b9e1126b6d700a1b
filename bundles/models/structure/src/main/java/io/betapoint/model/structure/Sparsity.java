package io.betapoint.model.structure;

import io.betapoint.api.Limits;
import io.betapoint.api.Spec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;

/** The numbering of the equations, and where each element's stiffness goes in the matrix. Threads share it. */
final class Sparsity {

    private static final long FACTOR_ENTRIES = 50_000_000;

    /** The freedom that each equation solves for. */
    final int[] freedoms;

    /** For each element, row by row, the place of its upper triangle among the matrix's values, or -1. */
    final int[] places;

    private final int[] equations;
    private final int[] columnStarts;
    private final int[] rows;
    private final long envelope;

    /**
     * Takes the freedoms of each element, three to a node, with -1 for none.
     *
     * @param orders of the nodes, to try beside that of reverse Cuthill-McKee
     */
    Sparsity(int nodes, BitSet held, List<int[]> elements, List<int[]> orders, Spec source) {
        freedoms = number(nodes, held, elements, orders);
        equations = new int[3 * nodes];
        Arrays.fill(equations, -1);
        for (int equation = 0; equation < freedoms.length; equation++) {
            equations[freedoms[equation]] = equation;
        }
        long[] keys = elements.stream()
                .flatMapToLong(element -> Arrays.stream(keys(element)))
                .toArray();
        long[] entries =
                Arrays.stream(keys).filter(key -> key >= 0).sorted().distinct().toArray();
        places = Arrays.stream(keys)
                .mapToInt(key -> key < 0 ? -1 : Arrays.binarySearch(entries, key))
                .toArray();
        rows = Arrays.stream(entries).mapToInt(key -> (int) key).toArray();
        columnStarts = new int[freedoms.length + 1];
        for (int k = 0; k < entries.length; k++) {
            columnStarts[(int) (entries[k] >> 32) + 1] = k + 1;
        }
        envelope = IntStream.range(0, freedoms.length)
                .mapToLong(column -> column + 1L - rows[columnStarts[column]])
                .sum();
        if (envelope > FACTOR_ENTRIES) {
            throw source.error("the band of the stiffness matrix is " + Limits.past(FACTOR_ENTRIES, "entries")
                    + "; use a coarser model, or an external solver");
        }
    }

    /** About the arithmetic operations of a factorization. */
    double work() {
        return (double) envelope * (double) envelope / Math.max(1, freedoms.length);
    }

    /** A new upper triangle of zeros. The diagonal entry is the last of its column. */
    DMatrixSparseCSC matrix() {
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(freedoms.length, freedoms.length, rows.length);
        System.arraycopy(columnStarts, 0, matrix.col_idx, 0, columnStarts.length);
        System.arraycopy(rows, 0, matrix.nz_rows, 0, rows.length);
        matrix.nz_length = rows.length;
        matrix.indicesSorted = true;
        return matrix;
    }

    private static int[] number(int nodes, BitSet held, List<int[]> elements, List<int[]> orders) {
        BitSet free = new BitSet();
        List<Set<Integer>> graph =
                Stream.<Set<Integer>>generate(TreeSet::new).limit(nodes).toList();
        for (int[] element : elements) {
            int[] moving = Arrays.stream(element)
                    .filter(freedom -> freedom >= 0 && !held.get(freedom))
                    .toArray();
            Arrays.stream(moving).forEach(free::set);
            // A node that is held in every direction couples nothing.
            List<Integer> joined = Arrays.stream(moving)
                    .map(freedom -> freedom / 3)
                    .distinct()
                    .boxed()
                    .toList();
            joined.forEach(
                    node -> joined.stream().filter(other -> !other.equals(node)).forEach(graph.get(node)::add));
        }
        return Arrays.stream(Renumbering.narrowest(graph, orders))
                .flatMap(node -> IntStream.range(3 * node, 3 * node + 3))
                .filter(free::get)
                .toArray();
    }

    /** Each entry's column and row packed in a number that sorts as the matrix is stored, or -1. */
    private long[] keys(int[] element) {
        int[] own = Arrays.stream(element)
                .map(freedom -> freedom < 0 ? -1 : equations[freedom])
                .toArray();
        long[] keys = new long[own.length * (own.length + 1) / 2];
        int next = 0;
        for (int a = 0; a < own.length; a++) {
            for (int b = a; b < own.length; b++) {
                int row = Math.min(own[a], own[b]);
                keys[next++] = row < 0 ? -1 : ((long) Math.max(own[a], own[b]) << 32) | row;
            }
        }
        return keys;
    }
}
