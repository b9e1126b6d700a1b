package io.betapoint.gogo;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Place;
import io.betapoint.api.Result;
import io.betapoint.api.Spelling;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a command's result for a Gogo script. It prints as the command line would, and forwards a call such as
 * {@code $result pf} to the result. Optional values are unwrapped, since Gogo cannot compute with them.
 */
public final class ScriptValue {
    private final Object value;
    private final @Nullable String text;

    private ScriptValue(Object value, @Nullable String text) {
        this.value = value;
        this.text = text;
    }

    static Object of(Object value, String text) {
        return value instanceof List<?> list ? new Items(list, text) : new ScriptValue(value, text);
    }

    /** Returns the wrapped object. */
    public Object value() {
        return value;
    }

    /**
     * Forwards a call, ignoring case and underscores in its name. Gogo invokes {@code _main} for any method that this
     * class lacks, with the name as the first element.
     */
    public @Nullable Object _main(Object[] call) throws ReflectiveOperationException {
        String name = call[0].toString().replace("_", "");
        Object[] arguments = Arrays.stream(call)
                .skip(1)
                .map(argument -> argument instanceof ScriptValue wrapper ? wrapper.value : argument)
                .toArray();
        List<Method> methods = parts().flatMap(
                        part -> Arrays.stream(part.getClass().getMethods()))
                .filter(method -> method.getDeclaringClass() != Object.class
                        && !List.of("toString", "hashCode", "equals").contains(method.getName()))
                .toList();
        Method method = methods.stream()
                .filter(each -> each.getName().equalsIgnoreCase(name) && each.getParameterCount() == arguments.length)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        Place.NONE,
                        "this object has no " + Spelling.quote(call[0].toString()) + "; "
                                + Spelling.suggest(
                                        name,
                                        methods.stream()
                                                .map(Method::getName)
                                                .distinct()
                                                .sorted()
                                                .toList())));
        method.setAccessible(true);
        try {
            return forScript(method.invoke(
                    parts().filter(method.getDeclaringClass()::isInstance)
                            .findFirst()
                            .orElseThrow(),
                    arguments));
        } catch (InvocationTargetException e) {
            throw new BetapointException(name + " failed: " + e.getCause(), e.getCause());
        }
    }

    /** A result also answers for its life and its updating, whose keys stand beside its own in the JSON. */
    private Stream<Object> parts() {
        return value instanceof Result result
                ? Stream.of(Optional.of(result), result.lifetime(), result.updating())
                        .flatMap(Optional::stream)
                : Stream.of(value);
    }

    @Override
    public String toString() {
        return text == null ? value.toString() : text;
    }

    private static @Nullable Object forScript(@Nullable Object part) {
        if (part instanceof OptionalDouble number) {
            return number.isPresent() ? Double.valueOf(number.getAsDouble()) : null;
        }
        if (part instanceof Optional<?> optional) {
            return forScript(optional.orElse(null));
        }
        // Copy collections: the classes of the JDK's immutable ones are not public, so Gogo cannot call their methods.
        if (part instanceof Collection<?> items) {
            return items.stream().map(ScriptValue::forScript).collect(Collectors.toCollection(ArrayList::new));
        }
        if (part instanceof Map<?, ?> map) {
            return new LinkedHashMap<>(map);
        }
        if (part instanceof Enum<?>) {
            return part.toString();
        }
        return part == null || !part.getClass().getName().startsWith("io.betapoint.")
                ? part
                : new ScriptValue(part, null);
    }

    /** A list of results that Gogo's {@code each} can iterate over, and that prints as the command's whole output. */
    static final class Items extends AbstractList<@Nullable Object> {
        private final List<?> values;
        private final String text;

        private Items(List<?> values, String text) {
            this.values = values;
            this.text = text;
        }

        @Override
        public @Nullable Object get(int index) {
            return forScript(values.get(index));
        }

        @Override
        public int size() {
            return values.size();
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
