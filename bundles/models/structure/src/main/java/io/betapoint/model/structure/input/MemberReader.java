package io.betapoint.model.structure.input;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.model.structure.element.CrossSection;
import io.betapoint.model.structure.element.Member;
import io.betapoint.model.structure.parameter.StructureParameters;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the {@code members}, which come in named groups that share a section. Members without a name are numbered from
 * 1, through all groups.
 */
final class MemberReader {
    private static final List<String> KINDS = List.of("bars", "beams");
    private static final List<String> BENDING = List.of("I", "EI", "W");
    private static final List<String> KEYS = List.of("bars", "beams", "E", "A", "I", "W", "EA", "EI");
    private static final List<String> OWN_KEYS = List.of("member", "nodes", "E", "A", "I", "W", "EA", "EI");

    private final NameIndex nameIndex = new NameIndex("member");
    private final List<Member> members = new ArrayList<>();
    private final BitSet joined = new BitSet();
    private final BitSet rotating = new BitSet();
    private final NodeReader nodes;
    private final ParameterReader parameters;

    MemberReader(Spec spec, NodeReader nodes, ParameterReader parameters) {
        this.nodes = nodes;
        this.parameters = parameters;
        Map<String, Spec> groups = spec.mapping("members");
        groups.forEach(this::readGroup);
        for (Member member : members) {
            if (groups.containsKey(member.name())) {
                throw member.source()
                        .error(Spelling.quote(member.name()) + " is both a member and a group; rename one");
            }
        }
        int unconnected = joined.nextClearBit(0);
        if (unconnected < nodes.list().size()) {
            throw nodes.list()
                    .get(unconnected)
                    .source()
                    .error("node " + nodes.name(unconnected) + " belongs to no member; join it or remove it");
        }
    }

    List<Member> list() {
        return members;
    }

    NameIndex nameIndex() {
        return nameIndex;
    }

    FormulaSite site(int member) {
        return nodes.site(
                members.get(member).name(),
                members.get(member).start(),
                members.get(member).end());
    }

    /** Tells whether a beam ends at this node, which gives the node a rotation. */
    boolean rotates(int node) {
        return rotating.get(node);
    }

    /**
     * Returns the selected members, which must be beams, except that {@code all} selects all beams.
     *
     * @param whyNotBars completes the error "is a bar, which ..."
     */
    List<Integer> selectBeams(Spec selection, String whyNotBars) {
        List<Integer> selected = nameIndex.select(selection);
        List<Integer> beams =
                selected.stream().filter(m -> members.get(m).beam()).toList();
        boolean all = !selection.isList() && selection.text("members").equals(NameIndex.ALL);
        for (int m : selected) {
            if (!members.get(m).beam() && (!all || beams.isEmpty())) {
                throw selection.error(
                        members.get(m).label() + " is a bar, which " + whyNotBars + "; select only beams");
            }
        }
        return beams;
    }

    private void readGroup(String name, Spec spec) {
        if (name.equals(NameIndex.ALL) || name.isEmpty() || !Character.isLetter(name.codePointAt(0))) {
            throw spec.error("a group cannot be called " + Spelling.quote(name)
                    + "; choose a name other than 'all' that starts with a letter");
        }
        InputMapping mapping = new InputMapping(spec, "the group " + Spelling.quote(name), KEYS);
        if (KINDS.stream().noneMatch(mapping::has)) {
            throw spec.error("the group " + Spelling.quote(name) + " needs bars or beams, as in bars: [[1, 2]]");
        }
        if (!mapping.has("beams")) {
            mapping.forbid(BENDING, "bars do not bend, so remove it or make them beams");
        } else if (nodes.dimension() == 3) {
            throw mapping.get("beams").error("beams work only in a plane; use bars, or give the nodes two coordinates");
        }
        int first = members.size();
        spec.mapping(name).forEach((key, entries) -> {
            if (KINDS.contains(key)) {
                entries.list(key).forEach(entry -> read(name, spec, key.equals("beams"), entry));
            }
        });
        if (members.size() == first) {
            throw spec.error("the group " + Spelling.quote(name) + " is empty; add pairs of nodes, as in [[1, 2]]");
        }
        nameIndex.group(name, first);
    }

    /** Reads one member: a pair of nodes, or a mapping that may also have a name and properties of its own. */
    private void read(String group, Spec shared, boolean beam, Spec entry) {
        String number = Integer.toString(members.size() + 1);
        if (!entry.isMapping()) {
            add(number, group, beam, entry, shared, "the group " + Spelling.quote(group));
            return;
        }
        InputMapping own = new InputMapping(entry, "a member", OWN_KEYS);
        if (!beam) {
            own.forbid(BENDING, "bars do not bend, so remove it or make it a beam");
        }
        String name = own.optional("member").map(given -> given.text("member")).orElse(number);
        Map<String, Spec> properties = new HashMap<>(shared.mapping(group));
        properties.putAll(entry.mapping(name));
        properties.keySet().retainAll(KEYS);
        add(name, group, beam, own.required("nodes", "[1, 2]"), Spec.of(properties, entry.place()), "member " + name);
    }

    private void add(String name, String group, boolean beam, Spec pair, Spec properties, String owner) {
        if (!pair.isList() || pair.list("a member").size() != 2) {
            throw pair.error("each member must be a pair of nodes, as in [[1, 2], [2, 3]]");
        }
        List<Spec> ends = pair.list("a member");
        int start = nodes.nameIndex().index(ends.get(0).text("a node"), ends.get(0));
        int end = nodes.nameIndex().index(ends.get(1).text("a node"), ends.get(1));
        CrossSection section =
                section(properties, new InputMapping(properties, owner, KEYS), beam, nodes.site(name, start, end));
        Member member = new Member(name, group, start, end, beam, section, pair);
        if (start == end) {
            throw pair.error(member.label() + " starts and ends at node " + nodes.name(start) + "; name two nodes");
        }
        members.add(member);
        nameIndex.add(name, pair);
        joined.set(start);
        joined.set(end);
        if (beam) {
            rotating.set(start);
            rotating.set(end);
        }
    }

    private CrossSection section(Spec group, InputMapping mapping, boolean beam, FormulaSite site) {
        boolean hasSectionModulus = beam && mapping.has("W");
        boolean rigidities = mapping.has("EA") || (beam && mapping.has("EI"));
        if (rigidities) {
            mapping.forbid(List.of("E", "A", "I", "W"), "give either the products EA and EI, or their factors");
        }
        return new CrossSection(
                rigidities ? StructureParameters.ONE : slot(mapping, "E", "2e8", site),
                rigidities ? slot(mapping, "EA", "2e6", site) : slot(mapping, "A", "0.01", site),
                beam
                        ? slot(mapping, rigidities ? "EI" : "I", rigidities ? "4e4" : "2e-4", site)
                        : StructureParameters.ONE,
                hasSectionModulus ? slot(mapping, "W", "1e-3", site) : StructureParameters.ONE,
                rigidities,
                hasSectionModulus,
                group);
    }

    private int slot(InputMapping mapping, String key, String example, FormulaSite site) {
        return parameters.slot(mapping.required(key, example), key, site);
    }
}
