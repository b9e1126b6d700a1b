package io.betapoint.gogo;

import io.betapoint.api.Problem;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Prints our objects, for which Gogo would list getters or elements. */
@Component
public final class Formats implements Converter {
    @Override
    public @Nullable Object convert(Class<?> wanted, Object given) {
        return given instanceof Answer answer && wanted.isInstance(answer.value()) ? answer.value() : null;
    }

    @Override
    public @Nullable CharSequence format(Object target, int level, Converter parts) {
        if (target instanceof Problem problem) {
            return (problem.name().isEmpty() ? "a problem" : problem.name()) + " in "
                    + String.join(", ", problem.variables().keySet());
        }
        return target instanceof Answer || target instanceof Answer.Items || target instanceof BackgroundRun
                ? target.toString()
                : null;
    }
}
