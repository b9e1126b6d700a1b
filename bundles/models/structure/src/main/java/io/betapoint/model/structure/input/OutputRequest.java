package io.betapoint.model.structure.input;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.model.structure.response.Aggregation;
import io.betapoint.model.structure.response.OutputDefinition;
import io.betapoint.model.structure.response.StructureOutput;
import io.betapoint.model.structure.solution.StaticSolution;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The keys of an entry of {@code outputs} that frames and plates have in common. */
record OutputRequest(
        String name,
        Spec spec,
        InputMapping mapping,
        Aggregation aggregation,
        Spec quantity,
        boolean map,
        boolean relative) {
    static final List<String> NODES = List.of("node", "nodes");
    private static final List<String> AGGREGATIONS = List.of("value", "max", "min", "max_abs");

    /** Reads all outputs, which may have {@code ownKeys} in addition to the common keys. */
    static List<OutputRequest> read(Spec outputs, List<String> ownKeys) {
        List<String> keys = Stream.of(AGGREGATIONS, NODES, ownKeys, List.of("map", "relative"))
                .flatMap(List::stream)
                .toList();
        List<OutputRequest> requests = outputs.mapping("outputs").entrySet().stream()
                .map(entry -> of(entry.getKey(), entry.getValue(), keys))
                .toList();
        if (requests.isEmpty()) {
            throw outputs.error("there are no outputs; add one, as in {tip: {value: uy, node: 2}}");
        }
        requests.stream().filter(OutputRequest::map).skip(1).findFirst().ifPresent(second -> {
            throw second.spec().error("a result holds one map; keep map: true on one output");
        });
        return requests;
    }

    private static OutputRequest of(String name, Spec spec, List<String> keys) {
        ParameterReader.requireName(name, spec);
        InputMapping mapping = new InputMapping(spec, "the output " + Spelling.quote(name), keys);
        String key = mapping.exactlyOne(AGGREGATIONS);
        Aggregation aggregation = Aggregation.valueOf(key.toUpperCase(Locale.ROOT));
        boolean map = mapping.flag("map");
        if (map && aggregation == Aggregation.VALUE) {
            throw spec.error("a map is of an extreme over nodes; use max, min or max_abs in place of value");
        }
        return new OutputRequest(name, spec, mapping, aggregation, mapping.get(key), map, mapping.flag("relative"));
    }

    /** Returns the selection under whichever of these keys is given, or {@code all} if none is. */
    Spec selection(List<String> keys) {
        return mapping.atMostOne(keys).map(mapping::get).orElseGet(() -> Spec.of(NameIndex.ALL, spec.place()));
    }

    <S extends StaticSolution> OutputDefinition<S> define(StructureOutput<S> output) {
        return new OutputDefinition<>(name, spec, map, relative, output);
    }

    /** Refuses {@code value} with a selection of more than one place. */
    void requireOnePlace(List<Integer> targets, Spec selection, String kind) {
        if (aggregation == Aggregation.VALUE && targets.size() > 1) {
            throw selection.error("a value is taken at one " + kind + ", but " + targets.size()
                    + " are selected; name one, or use max, min or max_abs");
        }
    }
}
