package io.betapoint.model.structure.input;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the {@code supports} of a plate. A node's degrees of freedom are w, dw/dx and dw/dy. */
final class PlateSupportReader {
    private static final String ALL_EDGES = "edges";
    private static final List<String> KINDS = List.of("simple", "clamped", "symmetry", "free");

    private PlateSupportReader() {}

    /** Returns the restrained degrees of freedom. */
    static BitSet read(Spec spec, PlateGrid grid) {
        Map<String, Spec> given = new LinkedHashMap<>(spec.mapping("supports"));
        Spec onAllEdges = given.remove(ALL_EDGES);
        if (onAllEdges != null) {
            PlateGrid.EDGES.forEach(edge -> given.putIfAbsent(edge, onAllEdges));
        }
        BitSet restrained = new BitSet();
        given.forEach((where, support) -> {
            for (int node : grid.nodes.select(Spec.of(where, support.place()))) {
                dofs(support, where).forEach(dof -> restrained.set(3 * node + dof));
            }
        });
        if (!isStable(restrained, grid)) {
            throw spec.error("the plate can move or tilt freely; support two edges, clamp one,"
                    + " or hold three nodes that are not in line");
        }
        return restrained;
    }

    private static List<Integer> dofs(Spec support, String where) {
        boolean edge = PlateGrid.EDGES.contains(where);
        int across = where.equals("left") || where.equals("right") ? 1 : 2;
        String kind = support.text("a support");
        if (kind.equals("symmetry") && !edge) {
            throw support.error("symmetry is for an edge; choose from " + String.join(", ", PlateGrid.EDGES));
        }
        return switch (kind) {
            // An edge that cannot deflect also has no slope along itself.
            case "simple", "pinned" -> edge ? List.of(0, 3 - across) : List.of(0);
            case "clamped", "fixed" -> List.of(0, 1, 2);
            case "symmetry" -> List.of(across);
            case "free" -> List.of();
            default -> throw support.error("unknown support " + support + "; " + Spelling.suggest(kind, KINDS));
        };
    }

    /**
     * Tells whether the restraints prevent every rigid motion w = a + b x + c y, which needs rank 3. The test uses the
     * grid's whole-number coordinates, so it is exact.
     */
    private static boolean isStable(BitSet restrained, PlateGrid grid) {
        List<long[]> pivots = new ArrayList<>();
        restrained.stream().forEach(dof -> {
            long[] row = dof % 3 == 0 ? new long[] {1, grid.column(dof / 3), grid.row(dof / 3)} : new long[3];
            row[dof % 3] = 1;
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
