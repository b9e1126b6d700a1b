package io.betapoint.gogo;

import io.betapoint.api.Problem;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/**
 * Unwraps a {@link ScriptValue} that is passed to a method, and formats our objects, of which Gogo would otherwise list
 * the getters or the elements.
 */
@Component
public final class ScriptValueConverter implements Converter {
    @Override
    public @Nullable Object convert(Class<?> wanted, Object given) {
        return given instanceof ScriptValue answer && wanted.isInstance(answer.value()) ? answer.value() : null;
    }

    @Override
    public @Nullable CharSequence format(Object target, int level, Converter parts) {
        if (target instanceof Problem problem) {
            return (problem.name().isEmpty() ? "a problem" : problem.name()) + " in "
                    + String.join(", ", problem.variables().keySet());
        }
        return target instanceof ScriptValue || target instanceof ScriptValue.Items || target instanceof BackgroundRun
                ? target.toString()
                : null;
    }
}
