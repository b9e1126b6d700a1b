package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The choice of one method. */
final class MethodOption {
    @CommandLine.Option(names = "--method", paramLabel = "NAME", description = "The method; see 'betapoint list'.")
    @Nullable
    String name;

    Analysis into(Analysis analysis) {
        return name == null ? analysis : analysis.with("method", Spec.of(name, new Place("--method", 0)));
    }
}
