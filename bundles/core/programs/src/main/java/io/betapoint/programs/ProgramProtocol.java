package io.betapoint.programs;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Reply;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The part of a {@link ProgramModel} that a provider supplies: how inputs are passed, and how outputs are read. */
public interface ProgramProtocol {
    Names outputs();

    /** A digest of all the provider's own settings that affect the outputs, for the journal's identity. */
    String digest();

    /** The indices of the variables that {@link #ask} passes to the program at full precision. */
    default List<Integer> variables() {
        return List.of();
    }

    default boolean hasGradients() {
        return false;
    }

    /** The files that {@link #answer} reads, each with the setting that names it. */
    Map<Path, Spec> results();

    /** Writes any further input files, and adjusts the process that is about to start in the folder. */
    default void ask(double[] x, boolean gradients, CallFolder folder, ProcessBuilder process)
            throws IOException, CallFailure {}

    /** Whether outputs may be read after an exit with this status. */
    default boolean accepts(int status) {
        return status == 0;
    }

    /** Reads the outputs, and the gradients if they were asked for, after the program has ended. */
    Reply answer(boolean gradients, CallFolder folder) throws IOException, CallFailure;
}
