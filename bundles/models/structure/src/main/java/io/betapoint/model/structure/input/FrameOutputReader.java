package io.betapoint.model.structure.input;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.model.structure.element.FrameLoads;
import io.betapoint.model.structure.element.Member;
import io.betapoint.model.structure.response.Aggregation;
import io.betapoint.model.structure.response.MemberOutput;
import io.betapoint.model.structure.response.NodalOutput;
import io.betapoint.model.structure.response.ResponseFunctional;
import io.betapoint.model.structure.response.ResponseQuantity;
import io.betapoint.model.structure.response.StructureOutput;
import io.betapoint.model.structure.solution.FrameSolution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads the {@code outputs} of a truss or a frame. */
final class FrameOutputReader {
    static final List<String> KEYS = List.of("member", "members", "at");

    private static final List<String> MEMBERS = List.of("member", "members");

    private final NodeReader nodes;
    private final MemberReader members;
    private final BitSet loaded = new BitSet();

    FrameOutputReader(NodeReader nodes, MemberReader members, FrameLoads loads) {
        this.nodes = nodes;
        this.members = members;
        loads.uniform().forEach(load -> loaded.set(load.member()));
    }

    StructureOutput<FrameSolution> read(OutputRequest request) {
        ResponseQuantity quantity = quantity(request.quantity());
        return quantity.atNodes() ? atNodes(request, quantity) : inMembers(request, quantity);
    }

    private StructureOutput<FrameSolution> atNodes(OutputRequest request, ResponseQuantity quantity) {
        request.mapping().forbid(KEYS, quantity.key() + " is measured on nodes");
        Spec selection = request.selection(OutputRequest.NODES);
        List<Integer> targets = nodes(quantity, selection);
        request.requireOnePlace(targets, selection, "node");
        List<ResponseFunctional> functionals = targets.stream()
                .map(node -> quantity == ResponseQuantity.DISPLACEMENT
                        ? ResponseFunctional.displacementNorm(node, nodes.name(node), nodes.dimension())
                        : ResponseFunctional.dof(node, nodes.name(node), quantity.axis()))
                .toList();
        return new NodalOutput<>(request.aggregation(), functionals, request.map());
    }

    private StructureOutput<FrameSolution> inMembers(OutputRequest request, ResponseQuantity quantity) {
        InputMapping mapping = request.mapping();
        mapping.forbid(OutputRequest.NODES, quantity.key() + " is measured on members");
        if (request.map()) {
            throw request.spec()
                    .error("a map is over nodes, but " + quantity.key() + " is measured on members; remove map");
        }
        Spec selection = request.selection(MEMBERS);
        List<Integer> targets = members(quantity, selection);
        request.requireOnePlace(targets, selection, "member");
        boolean value = request.aggregation() == Aggregation.VALUE;
        if (value) {
            requireOneValue(quantity, targets.get(0), mapping.has("at"), request.spec());
        }
        double at = mapping.optional("at").map(FrameOutputReader::station).orElse(value ? 0 : Double.NaN);
        return new MemberOutput(
                quantity,
                request.aggregation(),
                targets.stream().mapToInt(m -> m).toArray(),
                at,
                1);
    }

    private ResponseQuantity quantity(Spec spec) {
        Set<ResponseQuantity> absent = nodes.dimension() == 3
                ? Set.of(ResponseQuantity.RZ, ResponseQuantity.SHEAR, ResponseQuantity.MOMENT)
                : Set.of(ResponseQuantity.UZ);
        List<String> known = Arrays.stream(ResponseQuantity.values())
                .filter(quantity -> !absent.contains(quantity))
                .map(ResponseQuantity::key)
                .toList();
        String name = spec.text("the quantity");
        if (!known.contains(name)) {
            throw spec.error("a structure in " + nodes.dimension() + " dimensions has no quantity " + spec + "; "
                    + Spelling.suggest(name, known));
        }
        return ResponseQuantity.valueOf(name.toUpperCase(Locale.ROOT));
    }

    private List<Integer> nodes(ResponseQuantity quantity, Spec selection) {
        List<Integer> selected = nodes.nameIndex().select(selection);
        for (int node : selected) {
            if (quantity == ResponseQuantity.RZ && !members.rotates(node)) {
                throw selection.error("node " + nodes.name(node) + " has no rotation; select nodes where a beam ends");
            }
        }
        return selected;
    }

    private List<Integer> members(ResponseQuantity quantity, Spec selection) {
        if (quantity == ResponseQuantity.SHEAR || quantity == ResponseQuantity.MOMENT) {
            return members.selectBeams(selection, "has no " + quantity.key());
        }
        List<Integer> selected = members.nameIndex().select(selection);
        if (quantity == ResponseQuantity.STRESS) {
            selected.forEach(m -> requireStress(members.list().get(m), selection));
        }
        return selected;
    }

    private static void requireStress(Member member, Spec selection) {
        if (member.section().rigidities()) {
            throw selection.error("the stress in " + member.label() + " needs its area; give E and A in place of EA");
        }
        if (member.beam() && !member.section().hasSectionModulus()) {
            throw selection.error("the stress in " + member.label() + " needs its section modulus; add W to the group");
        }
    }

    /** Refuses {@code value} for a quantity that differs along the member or between its faces. */
    private void requireOneValue(ResponseQuantity quantity, int index, boolean hasStation, Spec spec) {
        Member member = members.list().get(index);
        if (member.beam() && quantity == ResponseQuantity.STRESS) {
            throw spec.error("the stress differs between the faces of " + member.label() + "; use max, min or max_abs");
        }
        if (!hasStation && (quantity == ResponseQuantity.MOMENT || loaded.get(index))) {
            throw spec.error("the " + quantity.key() + " varies along " + member.label()
                    + "; add at: 0 for its start or at: 1 for its end, or use max, min or max_abs");
        }
    }

    private static double station(Spec spec) {
        double at = spec.fraction("at");
        if (at < 0 || at > 1) {
            throw spec.error("at is " + spec + "; give a fraction of the length, from 0 at the start to 1 at the end");
        }
        return at;
    }
}
