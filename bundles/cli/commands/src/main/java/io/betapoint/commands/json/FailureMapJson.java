package io.betapoint.commands.json;

import io.betapoint.api.FailureMap;
import java.util.List;
import java.util.stream.IntStream;

/** The JSON of a failure map. */
final class FailureMapJson {
    private FailureMapJson() {}

    static List<JsonWriter.Fields> of(FailureMap map) {
        return IntStream.range(0, map.pf().size())
                .<JsonWriter.Fields>mapToObj(
                        node -> json -> json.put("at", map.mesh().points().get(node))
                                .put("pf", map.pf().get(node)))
                .toList();
    }
}
