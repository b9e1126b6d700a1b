package io.betapoint.model.structure;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the {@code supports} of a plate. A node's freedoms are w, dw/dx and dw/dy. */
final class PlateSupports {
    private static final String ALL_EDGES = "edges";
    private static final List<String> KINDS = List.of("simple", "clamped", "symmetry", "free");

    private PlateSupports() {}

    /** The freedoms that are held. */
    static BitSet read(Spec spec, Grid grid) {
        Map<String, Spec> given = new LinkedHashMap<>(spec.mapping("supports"));
        Spec usual = given.remove(ALL_EDGES);
        if (usual != null) {
            Grid.EDGES.forEach(edge -> given.putIfAbsent(edge, usual));
        }
        BitSet held = new BitSet();
        given.forEach((where, support) -> {
            for (int node : grid.nodes.select(Spec.of(where, support.place()))) {
                freedoms(support, where).forEach(freedom -> held.set(3 * node + freedom));
            }
        });
        if (!isStable(held, grid)) {
            throw spec.error("the plate can move or tilt freely; support two edges, clamp one,"
                    + " or hold three nodes that are not in line");
        }
        return held;
    }

    private static List<Integer> freedoms(Spec support, String where) {
        boolean edge = Grid.EDGES.contains(where);
        int across = where.equals("left") || where.equals("right") ? 1 : 2;
        String kind = support.text("a support");
        if (kind.equals("symmetry") && !edge) {
            throw support.error("symmetry is for an edge; choose from " + String.join(", ", Grid.EDGES));
        }
        return switch (kind) {
            // An edge that stays level has no slope along itself.
            case "simple", "pinned" -> edge ? List.of(0, 3 - across) : List.of(0);
            case "clamped", "fixed" -> List.of(0, 1, 2);
            case "symmetry" -> List.of(across);
            case "free" -> List.of();
            default -> throw support.error("unknown support " + support + "; " + Spelling.suggest(kind, KINDS));
        };
    }

    /** Whether what is held has rank 3 on the rigid motions w = a + b x + c y. In whole numbers, so it is exact. */
    private static boolean isStable(BitSet held, Grid grid) {
        List<long[]> pivots = new ArrayList<>();
        held.stream().forEach(freedom -> {
            long[] row =
                    freedom % 3 == 0 ? new long[] {1, grid.column(freedom / 3), grid.row(freedom / 3)} : new long[3];
            row[freedom % 3] = 1;
            if (pivots.isEmpty() || (pivots.size() < 3 && isIndependent(pivots, row))) {
                pivots.add(row);
            }
        });
        return pivots.size() == 3;
    }

    private static boolean isIndependent(List<long[]> pivots, long[] row) {
        long[] first = pivots.get(0);
        long[] cross = new long[3];
        Arrays.setAll(cross, k -> first[(k + 1) % 3] * row[(k + 2) % 3] - first[(k + 2) % 3] * row[(k + 1) % 3]);
        return pivots.size() == 1
                ? Arrays.stream(cross).anyMatch(entry -> entry != 0)
                : IntStream.range(0, 3)
                                .mapToLong(k -> cross[k] * pivots.get(1)[k])
                                .sum()
                        != 0;
    }
}
