package io.betapoint.api.command;

import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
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

    /**
     * Runs a command line for a script, as {@link #execute} does.
     *
     * @param arguments words, among which a {@link Problem} may stand for its file
     * @param answer takes the object that the output describes. Without one, the script gets the output's text
     */
    default int call(List<?> arguments, PrintWriter out, PrintWriter err, Monitor monitor, Consumer<Object> answer) {
        return execute(arguments.stream().map(String::valueOf).toList(), out, err, monitor);
    }

    /** What the last word of an unfinished command line could be, apart from files. */
    default List<String> complete(List<String> words) {
        return List.of();
    }

    /** One line for each command that {@code --help} and Gogo are to offer, by name. Any other stays hidden. */
    default Map<String, String> summaries() {
        return Map.of();
    }
}
