package io.betapoint.commands;

import io.betapoint.api.Monitor;
import io.betapoint.api.ProblemReader;
import io.betapoint.api.Reliability;
import java.io.PrintWriter;
import java.util.function.Consumer;

/**
 * The services and the output of one call of a command.
 *
 * @param answers receives the command's result as an object, for a calling script
 */
record CommandContext(
        Reliability reliability, ProblemReader reader, PrintWriter out, Monitor monitor, Consumer<Object> answers) {}
