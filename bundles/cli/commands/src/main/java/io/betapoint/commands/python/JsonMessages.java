package io.betapoint.commands.python;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The JSON of the frames. */
final class JsonMessages {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private JsonMessages() {}

    /** Each value gets the keys that lead to it as its place, such as {@code problem.variables.R.std}. */
    static Map<String, Spec> read(byte[] object) {
        try (JsonParser parser = FACTORY.createParser(object)) {
            parser.nextToken();
            return value(parser, "").mapping("a request");
        } catch (IOException e) {
            throw new BadInputException(Place.NONE, "the problem cannot be read: " + e.getMessage());
        }
    }

    private static Spec value(JsonParser parser, String path) throws IOException {
        Place place = new Place(path, 0);
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Spec> entries = new LinkedHashMap<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                entries.put(key, value(parser, path.isEmpty() ? key : path + "." + key));
            }
            return Spec.of(entries, place);
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Spec> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser, path + "[" + items.size() + "]"));
            }
            return Spec.of(items, place);
        }
        String text = parser.getText();
        // A problem file leaves an open end empty, where Python would write an infinite one.
        boolean openEnd = (path.endsWith(".truncate[0]") && text.equals("-Infinity"))
                || (path.endsWith(".truncate[1]") && text.equals("Infinity"));
        return Spec.of(openEnd || parser.currentToken() == JsonToken.VALUE_NULL ? null : text, place);
    }

    /** Writes texts, numbers and lists of them. */
    static String write(Map<String, ?> fields) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            json.writeStartObject();
            for (Map.Entry<String, ?> field : fields.entrySet()) {
                json.writeFieldName(field.getKey());
                write(field.getValue(), json);
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(Object value, JsonGenerator json) throws IOException {
        if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(item, json);
            }
            json.writeEndArray();
        } else {
            json.writeObject(value);
        }
    }
}
