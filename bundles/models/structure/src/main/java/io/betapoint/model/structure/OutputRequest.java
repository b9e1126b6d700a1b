package io.betapoint.model.structure;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What an entry of {@code outputs} says on any kind of structure. */
record OutputRequest(String name, Spec spec, Fields fields, Take take, Spec quantity, boolean map, boolean relative) {
    static final List<String> NODES = List.of("node", "nodes");
    private static final List<String> TAKES = List.of("value", "max", "min", "max_abs");

    /** Reads all outputs, which may have these keys beside the common ones. */
    static List<OutputRequest> read(Spec outputs, List<String> ownKeys) {
        List<String> keys = Stream.of(TAKES, NODES, ownKeys, List.of("map", "relative"))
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
        Fields fields = new Fields(spec, "the output " + Spelling.quote(name), keys);
        String key = fields.exactlyOne(TAKES);
        Take take = Take.valueOf(key.toUpperCase(Locale.ROOT));
        boolean map = fields.flag("map");
        if (map && take == Take.VALUE) {
            throw spec.error("a map is of an extreme over nodes; use max, min or max_abs in place of value");
        }
        return new OutputRequest(name, spec, fields, take, fields.get(key), map, fields.flag("relative"));
    }

    /** What stands under one of the keys, or else all. */
    Spec selection(List<String> keys) {
        return fields.atMostOne(keys).map(fields::get).orElseGet(() -> Spec.of(Catalogue.ALL, spec.place()));
    }

    /** Refuses a value at several places. */
    void requireFit(List<Integer> targets, Spec selection, String kind) {
        if (take == Take.VALUE && targets.size() > 1) {
            throw selection.error("a value is taken at one " + kind + ", but " + targets.size()
                    + " are selected; name one, or use max, min or max_abs");
        }
    }
}
