package io.betapoint.commands.json;

import io.betapoint.api.FailureMap;
import java.util.List;
import java.util.stream.IntStream;

/** The JSON of a failure map. */
final class FieldJson {
    private FieldJson() {}

    static List<Json.Fields> of(FailureMap map) {
        return IntStream.range(0, map.pf().size())
                .<Json.Fields>mapToObj(
                        node -> json -> json.put("at", map.mesh().points().get(node))
                                .put("pf", map.pf().get(node)))
                .toList();
    }
}
