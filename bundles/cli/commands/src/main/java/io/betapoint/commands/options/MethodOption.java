package io.betapoint.commands.options;

import io.betapoint.api.Analysis;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flag {@code --method}, for the commands that run a single method. */
public final class MethodOption {
    @CommandLine.Option(names = "--method", paramLabel = "NAME", description = "The method; see 'betapoint list'.")
    @Nullable
    String name;

    public Analysis applyTo(Analysis analysis) {
        return name == null ? analysis : analysis.with("method", Spec.of(name, new Place("--method", 0)));
    }
}
