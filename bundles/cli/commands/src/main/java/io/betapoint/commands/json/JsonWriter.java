package io.betapoint.commands.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.betapoint.api.Interval;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Streams one JSON object, so that a million variables need no second copy in memory. */
final class JsonWriter {
    /** The value of the key {@code format}, by which a reader recognizes the layout of a stored result. */
    private static final int FORMAT_VERSION = 1;

    private static final JsonFactory FACTORY =
            JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

    private final JsonGenerator generator;

    private JsonWriter(JsonGenerator generator) {
        this.generator = generator;
    }

    static void document(PrintWriter out, Fields fields) throws IOException {
        try (JsonGenerator generator = FACTORY.createGenerator(out).useDefaultPrettyPrinter()) {
            generator.writeStartObject();
            generator.writeNumberField("format", FORMAT_VERSION);
            fields.write(new JsonWriter(generator));
            generator.writeEndObject();
        }
        out.println();
    }

    /** Writes null, text, a truth value, a number, a list, a map, or the object that {@link Fields} describes. */
    JsonWriter put(String key, @Nullable Object value) throws IOException {
        generator.writeFieldName(key);
        write(value);
        return this;
    }

    /** Writes a list of objects. */
    <T> JsonWriter each(String key, Iterable<T> items, Function<T, Fields> object) throws IOException {
        generator.writeArrayFieldStart(key);
        for (T item : items) {
            write(object.apply(item));
        }
        generator.writeEndArray();
        return this;
    }

    private void write(@Nullable Object value) throws IOException {
        if (value instanceof Optional<?> optional) {
            write(optional.orElse(null));
        } else if (value instanceof OptionalDouble optional) {
            write(optional.orElse(Double.NaN));
        } else if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            generator.writeNull();
        } else if (value instanceof Interval interval) {
            write(List.of(interval.lower(), interval.upper()));
        } else if (value instanceof List<?> list) {
            generator.writeStartArray();
            for (Object item : list) {
                write(item);
            }
            generator.writeEndArray();
        } else if (value instanceof Map<?, ?> map) {
            generator.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                put(String.valueOf(entry.getKey()), entry.getValue());
            }
            generator.writeEndObject();
        } else if (value instanceof Fields fields) {
            generator.writeStartObject();
            fields.write(this);
            generator.writeEndObject();
        } else {
            generator.writeObject(value);
        }
    }

    /** Writes the fields of one object. */
    interface Fields {
        void write(JsonWriter object) throws IOException;
    }
}
