package io.betapoint.commands.python;

import io.betapoint.api.Monitor;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Where a command line's output goes.
 *
 * @param log takes what the command prints as it goes
 * @param errors takes the message with which it fails
 * @param reports takes the command's report, which is drawn only if it is asked for. Empty if it never will be
 */
public record CommandHost(
        PrintWriter out,
        PrintWriter log,
        PrintWriter errors,
        Monitor monitor,
        Optional<Consumer<Supplier<String>>> reports) {}
