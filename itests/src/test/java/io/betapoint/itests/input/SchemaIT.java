package io.betapoint.itests.input;

import static io.betapoint.itests.support.RunningProduct.command;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.ServiceInfo;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The schema for editors has exactly the keys that the readers list when they refuse the unknown key "?". */
class SchemaIT {
    private static final String NORMAL = "{distribution: normal, mean: 0, std: 1}";
    private static final String FRAME =
            "model: {provider: structure, nodes: {1: [0, 0], 2: [1, 0]}, supports: {1: fixed}, ";
    private static final String BEAM = FRAME + "members: {a: {beams: [[1, 2]], EA: 1, EI: 1}}, ";
    private static final String PLATE = "model: {provider: structure, supports: {edges: simple},"
            + " plate: {size: [1, 1], mesh: [2, 2], thickness: 1, E: 1, poisson: 0}, ";

    @TempDir
    Path folder;

    static JsonOutput schema() throws IOException {
        return JsonOutput.json(Files.readString(RunningProduct.ROOT.resolve("docs/problem.schema.json")));
    }

    private static Set<String> keys(String definition) throws IOException {
        Object properties =
                definition.isEmpty() ? schema().at("properties") : schema().at("definitions", definition, "properties");
        // The coordinator takes the provider's name out before the provider reads the rest.
        return ((Map<?, ?>) properties)
                .keySet().stream()
                        .map(String::valueOf)
                        .filter(key -> !key.equals("provider"))
                        .collect(Collectors.toSet());
    }

    private Set<String> offered(String... lines) throws IOException {
        Set<String> keys = new HashSet<>();
        for (String line : lines) {
            String variables =
                    line.startsWith("variables") ? "" : "variables: {v: " + NORMAL + ", v2: " + NORMAL + "}\n";
            String text = variables + "limit_state: v\n" + line.replace("?", "qqqqqqqqqqqq: 1");
            String error = command("check", Files.writeString(folder.resolve("p.yaml"), text))
                    .err()
                    .strip();
            assertThat(error).contains("'qqqqqqqqqqqq'", "choose from ");
            keys.addAll(
                    List.of(error.substring(error.indexOf("choose from ") + 12).split(", ")));
        }
        return keys;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''        | ?
            analysis  | analysis: {?}
            design    | design: {d: {?}}
            observation | observations: {o: {?}}
            copula    | copulas: [{family: student_t, variables: [v, v2], ?}]
            tableFile | variable_tables: [{table: t.csv, ?}]
            structure | model: {provider: structure, ?}
            plate     | model: {provider: structure, plate: {?}}
            field     | model: {provider: structure, fields: {f: {?}}}
            command   | model: {provider: command, ?}
            reading   | model: {provider: command, run: [sh], outputs: {y: {?}}}
            logPattern | model: {provider: command, run: [sh, "{{v}}"], outputs: {y: {}}, fails_on: {?}}
            dakota    | model: {provider: dakota, ?}
            umbridge  | model: {provider: umbridge, ?}
            """)
    void ofAMapping(String definition, String line) throws IOException {
        assertThat(keys(definition)).isEqualTo(offered(line));
    }

    @Test
    void ofAStructuresParts() throws IOException {
        assertThat(keys("group")).isEqualTo(offered(FRAME + "members: {a: {?}}}"));
        assertThat(keys("member")).isEqualTo(offered(FRAME + "members: {a: {bars: [{?}]}}}"));
        assertThat(keys("load")).isEqualTo(offered(BEAM + "loads: [{?}]}", PLATE + "loads: [{?}]}"));
        assertThat(keys("output")).isEqualTo(offered(BEAM + "loads: [{node: 2, y: 1}], outputs: {y: {?}}}"));
    }

    @Test
    void ofEachFamily() throws IOException {
        Map<Object, Object> inSchema = new HashMap<>();
        for (Object rule : (List<?>) schema().at("definitions", "variable", "allOf")) {
            if (((Map<?, ?>) rule).containsKey("if")) {
                JsonOutput family = new JsonOutput(rule);
                Set<Object> keys = new HashSet<>((List<?>) schema().at("definitions", "variableKey", "enum"));
                List<?> choices = (List<?>) family.at("then", "propertyNames", "anyOf");
                keys.addAll((List<?>) new JsonOutput(choices.get(1)).at("enum"));
                inSchema.put(family.at("if", "properties", "distribution", "const"), keys);
            }
        }
        Map<Object, Object> installed = new HashMap<>();
        for (ServiceInfo service : RunningProduct.RELIABILITY.services()) {
            if (service.kind().equals("distribution")) {
                installed.put(service.name(), offered("variables: {v: {distribution: " + service.name() + ", ?}}"));
            }
        }
        assertThat(inSchema).isNotEmpty().isEqualTo(installed);
    }
}
