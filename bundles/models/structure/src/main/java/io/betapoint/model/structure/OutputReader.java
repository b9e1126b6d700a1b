package io.betapoint.model.structure;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads the {@code outputs} of a truss or a frame. */
final class OutputReader {
    static final List<String> KEYS = List.of("member", "members", "at");

    private static final List<String> MEMBERS = List.of("member", "members");

    private final Nodes nodes;
    private final Members members;
    private final BitSet loaded = new BitSet();

    OutputReader(Nodes nodes, Members members, Loads loads) {
        this.nodes = nodes;
        this.members = members;
        loads.uniform().forEach(load -> loaded.set(load.member()));
    }

    Output<Solution> read(OutputRequest request) {
        Quantity quantity = quantity(request.quantity());
        return quantity.atNodes() ? atNodes(request, quantity) : inMembers(request, quantity);
    }

    private Output<Solution> atNodes(OutputRequest request, Quantity quantity) {
        request.fields().forbid(KEYS, quantity.key() + " is measured on nodes");
        Spec selection = request.selection(OutputRequest.NODES);
        List<Integer> targets = nodes(quantity, selection);
        request.requireFit(targets, selection, "node");
        List<Gauge> gauges = targets.stream()
                .map(node -> quantity == Quantity.DISPLACEMENT
                        ? Gauge.distance(node, nodes.name(node), nodes.dimension())
                        : Gauge.freedom(node, nodes.name(node), quantity.axis()))
                .toList();
        return new NodalOutput<>(request.take(), gauges, request.map());
    }

    private Output<Solution> inMembers(OutputRequest request, Quantity quantity) {
        Fields fields = request.fields();
        fields.forbid(OutputRequest.NODES, quantity.key() + " is measured on members");
        if (request.map()) {
            throw request.spec()
                    .error("a map is over nodes, but " + quantity.key() + " is measured on members; remove map");
        }
        Spec selection = request.selection(MEMBERS);
        List<Integer> targets = members(quantity, selection);
        request.requireFit(targets, selection, "member");
        boolean value = request.take() == Take.VALUE;
        if (value) {
            requireOneValue(quantity, targets.get(0), fields.has("at"), request.spec());
        }
        double at = fields.optional("at").map(OutputReader::station).orElse(value ? 0 : Double.NaN);
        return new MemberOutput(
                quantity, request.take(), targets.stream().mapToInt(m -> m).toArray(), at, 1);
    }

    private Quantity quantity(Spec spec) {
        Set<Quantity> absent =
                nodes.dimension() == 3 ? Set.of(Quantity.RZ, Quantity.SHEAR, Quantity.MOMENT) : Set.of(Quantity.UZ);
        List<String> known = Arrays.stream(Quantity.values())
                .filter(quantity -> !absent.contains(quantity))
                .map(Quantity::key)
                .toList();
        String name = spec.text("the quantity");
        if (!known.contains(name)) {
            throw spec.error("a structure in " + nodes.dimension() + " dimensions has no quantity " + spec + "; "
                    + Spelling.suggest(name, known));
        }
        return Quantity.valueOf(name.toUpperCase(Locale.ROOT));
    }

    private List<Integer> nodes(Quantity quantity, Spec selection) {
        List<Integer> selected = nodes.catalogue().select(selection);
        for (int node : selected) {
            if (quantity == Quantity.RZ && !members.rotates(node)) {
                throw selection.error("node " + nodes.name(node) + " has no rotation; select nodes where a beam ends");
            }
        }
        return selected;
    }

    private List<Integer> members(Quantity quantity, Spec selection) {
        if (quantity == Quantity.SHEAR || quantity == Quantity.MOMENT) {
            return members.selectBeams(selection, "has no " + quantity.key());
        }
        List<Integer> selected = members.catalogue().select(selection);
        if (quantity == Quantity.STRESS) {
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

    private void requireOneValue(Quantity quantity, int index, boolean hasStation, Spec spec) {
        Member member = members.list().get(index);
        if (member.beam() && quantity == Quantity.STRESS) {
            throw spec.error("the stress differs between the faces of " + member.label() + "; use max, min or max_abs");
        }
        if (!hasStation && (quantity == Quantity.MOMENT || loaded.get(index))) {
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
