package io.betapoint.model.structure.input;

import io.betapoint.api.Spec;
import io.betapoint.model.structure.element.Node;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the {@code nodes} of a truss or a frame. */
final class NodeReader {
    private final NameIndex nameIndex = new NameIndex("node");
    private final List<Node> nodes = new ArrayList<>();
    private final int dimension;

    NodeReader(Spec spec, ParameterReader parameters) {
        Map<String, Spec> entries = spec.mapping("nodes");
        Spec first = entries.values().stream()
                .findFirst()
                .orElseThrow(() -> spec.error("there are no nodes; add some, as in {1: [0, 0], 2: [4, 0]}"));
        dimension = first.list("a node's position").size();
        if (dimension != 2 && dimension != 3) {
            throw first.error("a node's position must be [x, y] or [x, y, z], but this list has " + dimension);
        }
        entries.forEach((key, position) -> {
            for (String name : NameIndex.expand(key, position)) {
                nameIndex.add(name, position);
                nodes.add(new Node(name, parameters.point(position, "node " + name, dimension, name), position));
            }
        });
    }

    int dimension() {
        return dimension;
    }

    List<Node> list() {
        return nodes;
    }

    String name(int node) {
        return nodes.get(node).name();
    }

    NameIndex nameIndex() {
        return nameIndex;
    }

    FormulaSite site(int node) {
        return new FormulaSite(
                "node", name(node), values -> nodes.get(node).position().at(values, dimension));
    }

    /** Returns the site at the middle of a member. */
    FormulaSite site(String member, int start, int end) {
        return new FormulaSite(
                "member",
                member,
                values -> Vectors.times(
                        0.5,
                        Vectors.plus(
                                site(start).position().apply(values),
                                1,
                                site(end).position().apply(values))));
    }
}
