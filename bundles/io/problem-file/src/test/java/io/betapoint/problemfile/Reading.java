package io.betapoint.problemfile;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.problemfile.text.YamlReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;

/** Reads problems from text in which a pilcrow is a line end and an arrow a tab. */
abstract class Reading {
    @TempDir
    Path folder;

    static String text(String written) {
        return written.replace("¶", "\n").replace("→", "\t");
    }

    Problem read(String problem, String table) {
        return read(text(problem).getBytes(StandardCharsets.UTF_8), text(table).getBytes(StandardCharsets.UTF_8));
    }

    Problem read(byte[] problem, byte[] table) {
        try {
            Files.write(folder.resolve("t.csv"), table);
            return new ProblemFileReader().read(Files.write(folder.resolve("p.yaml"), problem));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Lists, sorted maps, doubles and text, which compare equal however the numbers were spelt. */
    static Object plain(Object content) {
        Spec spec = Spec.of(content);
        if (spec.isMapping()) {
            Map<String, Object> entries = new TreeMap<>();
            spec.mapping("").forEach((key, value) -> entries.put(key, plain(value)));
            return entries;
        }
        if (spec.isList()) {
            return spec.list("").stream().map(Reading::plain).toList();
        }
        return spec.isNull() ? "null" : spec.isNumber() ? (Object) spec.number("") : spec.text("");
    }

    static Object yaml(String text) {
        return plain(YamlReader.parse(text, "expected", doubt -> {}));
    }

    static void assertRefused(Runnable reading, String file, int line, String cause) {
        assertThatThrownBy(reading::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(file + ":" + line + ": ")
                .hasMessageContaining(cause);
    }
}
