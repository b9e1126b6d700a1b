package io.betapoint.commands.json;

import io.betapoint.api.FailureMap;
import java.util.List;

/** The JSON of a failure map. */
final class FieldJson {
    private FieldJson() {}

    static List<Json.Fields> of(FailureMap map) {
        return map.nodes().stream()
                .<Json.Fields>map(node -> json -> json.put("at", node.at()).put("pf", node.pf()))
                .toList();
    }
}
