package io.betapoint.programs;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Reply;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A provider's own part in a {@link ProgramModel}: how the program is asked, and how it answers. */
public interface Protocol {
    Names outputs();

    /** Changes with all of the provider's own settings that decide the outputs. */
    String digest();

    /** The variables that {@link #ask} gives the program, with all their digits. */
    default List<Integer> variables() {
        return List.of();
    }

    default boolean hasGradients() {
        return false;
    }

    /** The files that {@link #answer} reads, each with the setting that names it. */
    Map<Path, Spec> results();

    /** Adds to the folder and to the process that is about to start there. */
    default void ask(double[] x, boolean gradients, CallFolder folder, ProcessBuilder process)
            throws IOException, CallFailure {}

    /** Whether outputs may be read after an exit with this status. */
    default boolean accepts(int status) {
        return status == 0;
    }

    Reply answer(boolean gradients, CallFolder folder) throws IOException, CallFailure;
}
