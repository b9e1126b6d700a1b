package io.betapoint.commands;

import io.betapoint.api.Monitor;
import io.betapoint.api.ProblemReader;
import io.betapoint.api.Reliability;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The services and the output of one call of a command.
 *
 * @param answers receives the command's result as an object, for a calling script
 * @param reports receives what can draw the command's report later, for a caller that may want it
 */
record CommandContext(
        Reliability reliability,
        ProblemReader reader,
        PrintWriter out,
        Monitor monitor,
        Consumer<Object> answers,
        Optional<Consumer<Supplier<String>>> reports) {}
