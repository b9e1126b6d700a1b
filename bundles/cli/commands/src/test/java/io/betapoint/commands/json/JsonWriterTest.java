package io.betapoint.commands.json;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Interval;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class JsonWriterTest {
    private static String compact(JsonWriter.Fields fields) throws IOException {
        StringWriter text = new StringWriter();
        JsonWriter.document(new PrintWriter(text), fields);
        return text.toString().replaceAll("\\s", "").replace('"', '\'');
    }

    @Test
    void whatJsonCannotHoldIsNull() throws IOException {
        assertThat(compact(json -> json.put("a", Double.NaN)
                        .put("b", OptionalDouble.empty())
                        .put("c", Optional.empty())
                        .put("d", new Interval(1, Double.POSITIVE_INFINITY))))
                .isEqualTo("{'format':1,'a':null,'b':null,'c':null,'d':[1.0,null]}");
    }

    @Test
    void nestsListsMapsAndObjects() throws IOException {
        assertThat(compact(json -> json.put("map", Map.of("k", List.of(true, "a\\b")))
                        .each("rows", List.of(1, 2), n -> row -> row.put("n", n))))
                .isEqualTo("{'format':1,'map':{'k':[true,'a\\\\b']},'rows':[{'n':1},{'n':2}]}");
    }
}
