package io.betapoint.model.umbridge;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.betapoint.api.Spec;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Converts between JSON and {@link Spec}, which keeps the digits that a server printed. */
final class JsonText {
    private static final JsonFactory JSON = new JsonFactory();

    /** A number as YAML writes it. One with a leading zero, such as 007, is more likely a name. */
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?((0|[1-9]\\d*+)(\\.\\d*+)?|\\.\\d++)([eE][-+]?\\d{1,4})?");

    /** Matches a string, in order to pass over it, or one of Python's words for a missing number, which JSON lacks. */
    private static final Pattern STRING_OR_NON_NUMBER =
            Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|(-?\\b(?i:nan|inf|infinity|none)\\b)");

    private JsonText() {}

    /** Writes mappings with their keys sorted, so that the order in a problem file does not matter to the journal. */
    static String of(Spec value) {
        if (value.isMapping()) {
            return new TreeMap<>(value.mapping(""))
                    .entrySet().stream()
                            .map(entry -> quote(entry.getKey()) + ":" + of(entry.getValue()))
                            .collect(Collectors.joining(",", "{", "}"));
        }
        if (value.isList()) {
            return value.list("").stream().map(JsonText::of).collect(Collectors.joining(",", "[", "]"));
        }
        if (value.isNull()) {
            return "null";
        }
        String text = value.text("");
        if (text.matches("true|True|TRUE|false|False|FALSE")) {
            return text.toLowerCase(Locale.ROOT);
        }
        return NUMBER.matcher(text).matches() ? new BigDecimal(text).toString() : quote(text);
    }

    static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    /** Returns the members of a JSON object, or nothing for any other text. */
    static Optional<Map<String, Spec>> parseObject(String text) {
        String strict = STRING_OR_NON_NUMBER
                .matcher(text)
                .replaceAll(match ->
                        Matcher.quoteReplacement(match.group(1) == null ? match.group() : '"' + match.group() + '"'));
        try (JsonParser parser = JSON.createParser(strict)) {
            return parser.nextToken() == JsonToken.START_OBJECT
                    ? Optional.of(Spec.of(value(parser)).mapping(""))
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static @Nullable Object value(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = parser.currentName();
                parser.nextToken();
                members.put(key, value(parser));
            }
            return members;
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser));
            }
            return items;
        }
        return parser.getText();
    }
}
