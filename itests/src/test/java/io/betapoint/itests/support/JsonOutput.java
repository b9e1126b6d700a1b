package io.betapoint.itests.support;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** A command's JSON output, read by a parser other than its writer's. */
public record JsonOutput(Object root) {
    public static JsonOutput json(String text) {
        return new JsonOutput(new Load(LoadSettings.builder().build()).loadFromString(text));
    }

    /** Follows keys and indices. A key that is absent fails the test, and one that is null gives null. */
    public Object at(Object... path) {
        Object at = root;
        for (Object step : path) {
            if (at instanceof Map<?, ?> map) {
                assertTrue(map.containsKey(step), "no key " + step);
                at = map.get(step);
            } else {
                at = ((List<?>) at).get((Integer) step);
            }
        }
        return at;
    }

    public double number(Object... path) {
        return ((Number) at(path)).doubleValue();
    }
}
