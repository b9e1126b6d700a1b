package io.betapoint.model.structure.input;

import io.betapoint.api.Spec;
import io.betapoint.model.structure.element.FrameLoads;
import io.betapoint.model.structure.parameter.SlotVector;
import io.betapoint.model.structure.parameter.StructureParameters;
import java.util.ArrayList;
import java.util.List;

/** Reads the {@code loads} of a truss or a frame. */
final class FrameLoadReader {
    private static final List<String> TARGETS = List.of("node", "nodes", "member", "members");
    private static final List<String> UNIFORM = List.of("x", "y", "normal");

    private final NodeReader nodes;
    private final MemberReader members;
    private final ParameterReader parameters;
    private final List<String> nodalKeys;
    private final List<FrameLoads.Nodal> nodal = new ArrayList<>();
    private final List<FrameLoads.Directed> directed = new ArrayList<>();
    private final List<FrameLoads.Uniform> uniform = new ArrayList<>();

    FrameLoadReader(NodeReader nodes, MemberReader members, ParameterReader parameters) {
        this.nodes = nodes;
        this.members = members;
        this.parameters = parameters;
        this.nodalKeys = List.of("x", "y", nodes.dimension() == 3 ? "z" : "moment");
    }

    FrameLoads read(Spec spec) {
        List<String> keys = new ArrayList<>(TARGETS);
        keys.addAll(nodalKeys);
        keys.addAll(List.of("force", "toward", "normal"));
        if (spec.list("loads").isEmpty()) {
            throw spec.error("there are no loads; add one, as in [{node: 2, y: -10}]");
        }
        for (Spec load : spec.list("loads")) {
            InputMapping mapping = new InputMapping(load, "a load", keys);
            String target = mapping.exactlyOne(TARGETS);
            if (target.startsWith("member")) {
                readUniform(load, mapping, mapping.get(target));
            } else if (mapping.has("force") || mapping.has("toward")) {
                readDirected(mapping, mapping.get(target));
            } else {
                readNodal(load, mapping, mapping.get(target));
            }
        }
        return new FrameLoads(nodal, directed, uniform);
    }

    private void readUniform(Spec load, InputMapping mapping, Spec selection) {
        List<Integer> beams = members.selectBeams(selection, "takes loads only at its nodes");
        mapping.forbid(List.of("moment", "force", "toward"), "on beams, give x, y or normal as force per length");
        for (int member : beams) {
            uniform.add(new FrameLoads.Uniform(member, components(load, mapping, UNIFORM, members.site(member))));
        }
    }

    private void readDirected(InputMapping mapping, Spec selection) {
        mapping.forbid(nodalKeys, "give either components, or force and toward");
        mapping.forbid(List.of("normal"), "it is for loads on beams");
        Spec force = mapping.required("force", "10");
        Spec target = mapping.required("toward", nodes.dimension() == 3 ? "[0, 0, 0]" : "[0, 0]");
        for (int node : nodes.nameIndex().select(selection)) {
            String name = nodes.name(node);
            directed.add(new FrameLoads.Directed(
                    node,
                    parameters.slot(force, "force", nodes.site(node)),
                    parameters.point(target, "toward", nodes.dimension(), name)));
        }
    }

    private void readNodal(Spec load, InputMapping mapping, Spec selection) {
        mapping.forbid(List.of("normal"), "it is for loads on beams");
        for (int node : nodes.nameIndex().select(selection)) {
            if (mapping.has("moment") && !members.rotates(node)) {
                throw mapping.get("moment")
                        .error("no beam ends at node " + nodes.name(node) + " to take a moment; apply forces instead");
            }
            nodal.add(new FrameLoads.Nodal(node, components(load, mapping, nodalKeys, nodes.site(node))));
        }
    }

    private SlotVector components(Spec load, InputMapping mapping, List<String> keys, FormulaSite site) {
        if (keys.stream().noneMatch(mapping::has)) {
            throw load.error("the load has no size; give any of " + String.join(", ", keys));
        }
        int[] slots = keys.stream()
                .mapToInt(key ->
                        mapping.has(key) ? parameters.slot(mapping.get(key), key, site) : StructureParameters.ZERO)
                .toArray();
        return new SlotVector(slots[0], slots[1], slots[2]);
    }
}
