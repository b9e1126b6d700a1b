package io.betapoint.model.structure;

import io.betapoint.api.Limits;
import io.betapoint.api.Spec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/** The numbering of the equations, and where each member's stiffness goes in the matrix. Threads share it. */
final class Sparsity {
    /** Entries in the upper triangle of a member's 6 by 6 matrix. */
    static final int MEMBER_ENTRIES = 21;

    private static final long FACTOR_ENTRIES = 50_000_000;

    /** The freedom that each equation solves for. */
    final int[] freedoms;

    /** For each member, row by row, the place of each entry among the matrix's values, or -1. */
    final int[] places;

    private final int[] equations;
    private final int[] columnStarts;
    private final int[] rows;

    Sparsity(Structure structure, Spec source) {
        freedoms = number(structure);
        equations = new int[structure.freedoms()];
        Arrays.fill(equations, -1);
        for (int equation = 0; equation < freedoms.length; equation++) {
            equations[freedoms[equation]] = equation;
        }
        long[] keys = structure.members().stream()
                .flatMapToLong(member -> Arrays.stream(keys(structure, member)))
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
        long envelope = IntStream.range(0, freedoms.length)
                .mapToLong(column -> column + 1L - rows[columnStarts[column]])
                .sum();
        if (envelope > FACTOR_ENTRIES) {
            throw source.error("the band of the stiffness matrix is " + Limits.past(FACTOR_ENTRIES, "entries")
                    + "; use a coarser model, or an external solver");
        }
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

    private static int[] number(Structure structure) {
        BitSet free = new BitSet();
        for (Member member : structure.members()) {
            int axes = member.beam() ? 3 : structure.dimension();
            free.set(3 * member.start(), 3 * member.start() + axes);
            free.set(3 * member.end(), 3 * member.end() + axes);
        }
        free.andNot(structure.held());
        List<Set<Integer>> graph = new ArrayList<>();
        structure.nodes().forEach(node -> graph.add(new TreeSet<>()));
        for (Member member : structure.members()) {
            // A node that is held in every direction couples nothing.
            if (moves(free, member.start()) && moves(free, member.end())) {
                graph.get(member.start()).add(member.end());
                graph.get(member.end()).add(member.start());
            }
        }
        return Arrays.stream(Renumbering.order(graph))
                .flatMap(node -> IntStream.range(3 * node, 3 * node + 3))
                .filter(free::get)
                .toArray();
    }

    private static boolean moves(BitSet free, int node) {
        return !free.get(3 * node, 3 * node + 3).isEmpty();
    }

    /** Each entry's column and row packed in a number that sorts as the matrix is stored, or -1. */
    private long[] keys(Structure structure, Member member) {
        int[] own = new int[6];
        for (int k = 0; k < 6; k++) {
            int freedom = 3 * (k < 3 ? member.start() : member.end()) + k % 3;
            own[k] = !member.beam() && structure.isRotation(freedom) ? -1 : equations[freedom];
        }
        long[] keys = new long[MEMBER_ENTRIES];
        int next = 0;
        for (int a = 0; a < 6; a++) {
            for (int b = a; b < 6; b++) {
                int row = Math.min(own[a], own[b]);
                keys[next++] = row < 0 ? -1 : ((long) Math.max(own[a], own[b]) << 32) | row;
            }
        }
        return keys;
    }
}
