package io.betapoint.model.structure;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the {@code outputs} of the input. */
final class OutputReader {
    private static final List<String> TAKES = List.of("value", "max", "min", "max_abs");
    private static final List<String> NODES = List.of("node", "nodes");
    private static final List<String> MEMBERS = List.of("member", "members");
    private static final List<String> KEYS = Stream.of(TAKES, NODES, MEMBERS, List.of("at"))
            .flatMap(List::stream)
            .toList();

    private final Nodes nodes;
    private final Members members;
    private final BitSet loaded = new BitSet();

    OutputReader(Nodes nodes, Members members, Loads loads) {
        this.nodes = nodes;
        this.members = members;
        loads.uniform().forEach(load -> loaded.set(load.member()));
    }

    Map<String, Output> read(Spec spec) {
        Map<String, Output> outputs = new LinkedHashMap<>();
        spec.mapping("outputs").forEach((name, output) -> outputs.put(name, output(name, output)));
        if (outputs.isEmpty()) {
            throw spec.error("there are no outputs; add one, as in {tip: {value: uy, node: 2}}");
        }
        return outputs;
    }

    private Output output(String name, Spec spec) {
        if (!ParameterReader.isName(name)) {
            throw spec.error("a formula cannot use the name " + Spelling.quote(name)
                    + "; write a letter, and then letters, digits or _");
        }
        Fields fields = new Fields(spec, "the output " + Spelling.quote(name), KEYS);
        String key = fields.exactlyOne(TAKES);
        Output.Take take = Output.Take.valueOf(key.toUpperCase(Locale.ROOT));
        Quantity quantity = quantity(fields.get(key));
        List<String> selectors = quantity.atNodes() ? NODES : MEMBERS;
        fields.forbid(
                quantity.atNodes() ? List.of("member", "members", "at") : NODES,
                quantity.key() + " is measured on " + selectors.get(1));
        Spec selection =
                fields.atMostOne(selectors).map(fields::get).orElseGet(() -> Spec.of(Catalogue.ALL, spec.place()));
        List<Integer> targets = quantity.atNodes() ? nodes(quantity, selection) : members(quantity, selection);
        if (take == Output.Take.VALUE) {
            if (targets.size() > 1) {
                throw selection.error("a value is taken at one " + selectors.get(0) + ", but " + targets.size()
                        + " are selected; name one, or use max, min or max_abs");
            }
            if (!quantity.atNodes()) {
                requireOneValue(quantity, targets.get(0), fields.has("at"), spec);
            }
        }
        double at = fields.optional("at").map(OutputReader::station).orElse(take == Output.Take.VALUE ? 0 : Double.NaN);
        return new Output(quantity, take, targets, at);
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
