package io.betapoint.api.command;

import io.betapoint.api.Monitor;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service that runs a command line. It neither exits nor touches the process's own streams.
 *
 * <p>A bundle adds a command by registering this service with the command's name in the property
 * {@code betapoint.name}. The service without a name runs all other command lines.
 */
@ConsumerType
public interface Commands {
    /**
     * The framework property that says how to start this product in a child process: the program and its arguments,
     * one a line, to which the caller adds a command line. The launcher sets it; in another host its owner may.
     */
    String LAUNCH = "betapoint.launch";

    /**
     * Returns the exit code: 0 a result, 1 a fault in a service, 2 bad input, 3 inconclusive, 4 the model failed.
     *
     * @param arguments the whole command line, with the command's name first
     */
    int execute(List<String> arguments, PrintWriter out, PrintWriter err, Monitor monitor);

    /** One line for each command that {@code --help} and Gogo are to offer, by name. Any other stays hidden. */
    default Map<String, String> summaries() {
        return Map.of();
    }
}
