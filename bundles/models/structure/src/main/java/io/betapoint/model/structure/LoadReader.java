package io.betapoint.model.structure;

import io.betapoint.api.Spec;
import java.util.ArrayList;
import java.util.List;

/** Reads the {@code loads} of the input. */
final class LoadReader {
    private static final List<String> TARGETS = List.of("node", "nodes", "member", "members");
    private static final List<String> UNIFORM = List.of("x", "y", "normal");

    private final Nodes nodes;
    private final Members members;
    private final ParameterReader parameters;
    private final List<String> nodalKeys;
    private final List<Loads.Nodal> nodal = new ArrayList<>();
    private final List<Loads.Aimed> aimed = new ArrayList<>();
    private final List<Loads.Uniform> uniform = new ArrayList<>();

    LoadReader(Nodes nodes, Members members, ParameterReader parameters) {
        this.nodes = nodes;
        this.members = members;
        this.parameters = parameters;
        this.nodalKeys = List.of("x", "y", nodes.dimension() == 3 ? "z" : "moment");
    }

    Loads read(Spec spec) {
        List<String> keys = new ArrayList<>(TARGETS);
        keys.addAll(nodalKeys);
        keys.addAll(List.of("force", "toward", "normal"));
        if (spec.list("loads").isEmpty()) {
            throw spec.error("there are no loads; add one, as in [{node: 2, y: -10}]");
        }
        for (Spec load : spec.list("loads")) {
            Fields fields = new Fields(load, "a load", keys);
            String target = fields.exactlyOne(TARGETS);
            if (target.startsWith("member")) {
                readUniform(load, fields, fields.get(target));
            } else if (fields.has("force") || fields.has("toward")) {
                readAimed(fields, fields.get(target));
            } else {
                readNodal(load, fields, fields.get(target));
            }
        }
        return new Loads(nodal, aimed, uniform);
    }

    private void readUniform(Spec load, Fields fields, Spec selection) {
        List<Integer> beams = members.selectBeams(selection, "takes loads only at its nodes");
        fields.forbid(List.of("moment", "force", "toward"), "on beams, give x, y or normal as force per length");
        for (int member : beams) {
            uniform.add(new Loads.Uniform(member, components(load, fields, UNIFORM, members.site(member))));
        }
    }

    private void readAimed(Fields fields, Spec selection) {
        fields.forbid(nodalKeys, "give either components, or force and toward");
        fields.forbid(List.of("normal"), "it is for loads on beams");
        Spec force = fields.required("force", "10");
        Spec target = fields.required("toward", nodes.dimension() == 3 ? "[0, 0, 0]" : "[0, 0]");
        for (int node : nodes.catalogue().select(selection)) {
            String name = nodes.name(node);
            aimed.add(new Loads.Aimed(
                    node,
                    parameters.slot(force, "force", nodes.site(node)),
                    parameters.point(target, "toward", nodes.dimension(), name)));
        }
    }

    private void readNodal(Spec load, Fields fields, Spec selection) {
        fields.forbid(List.of("normal"), "it is for loads on beams");
        for (int node : nodes.catalogue().select(selection)) {
            if (fields.has("moment") && !members.rotates(node)) {
                throw fields.get("moment")
                        .error("no beam ends at node " + nodes.name(node) + " to take a moment; apply forces instead");
            }
            nodal.add(new Loads.Nodal(node, components(load, fields, nodalKeys, nodes.site(node))));
        }
    }

    private Slots components(Spec load, Fields fields, List<String> keys, Site site) {
        if (keys.stream().noneMatch(fields::has)) {
            throw load.error("the load has no size; give any of " + String.join(", ", keys));
        }
        int[] slots = keys.stream()
                .mapToInt(key -> fields.has(key) ? parameters.slot(fields.get(key), key, site) : Parameters.ZERO)
                .toArray();
        return new Slots(slots[0], slots[1], slots[2]);
    }
}
