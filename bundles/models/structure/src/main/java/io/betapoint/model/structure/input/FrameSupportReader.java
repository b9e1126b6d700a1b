package io.betapoint.model.structure.input;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.model.structure.element.FrameDefinition;
import java.util.BitSet;
import java.util.List;

/** Reads the {@code supports} of a truss or a frame. */
final class FrameSupportReader {
    private FrameSupportReader() {}

    /** Returns the restrained degrees of freedom. */
    static BitSet read(Spec spec, NodeReader nodes) {
        BitSet restrained = new BitSet();
        spec.mapping("supports").forEach((selection, support) -> {
            List<Integer> axes = axes(support, nodes.dimension());
            for (int node : nodes.nameIndex().select(Spec.of(selection, support.place()))) {
                axes.forEach(axis -> restrained.set(3 * node + axis));
            }
        });
        return restrained;
    }

    private static List<Integer> axes(Spec support, int dimension) {
        List<String> directions = FrameDefinition.directions(dimension);
        if (support.isList()) {
            return support.list("a support").stream()
                    .map(direction -> axis(direction, directions))
                    .toList();
        }
        String kind = support.text("a support");
        return switch (kind) {
            case "fixed" -> List.of(0, 1, 2);
            case "pinned" -> List.of(0, 1, 2).subList(0, dimension);
            default ->
                throw support.error("unknown support " + support + "; "
                        + Spelling.suggest(kind, List.of("pinned", "fixed"))
                        + ", or list the held directions, as in [y]");
        };
    }

    private static int axis(Spec direction, List<String> directions) {
        String name = direction.text("a direction");
        if (!directions.contains(name)) {
            throw direction.error("unknown direction " + direction + "; " + Spelling.suggest(name, directions));
        }
        return directions.indexOf(name);
    }
}
