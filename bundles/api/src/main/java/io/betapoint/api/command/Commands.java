package io.betapoint.api.command;

import io.betapoint.api.Monitor;
import java.io.PrintWriter;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** A service that runs a command line. It neither exits nor touches the process's own streams. */
@ProviderType
public interface Commands {
    /** Returns the exit code: 0 a result, 1 a fault in a service, 2 bad input, 3 inconclusive, 4 the model failed. */
    int execute(List<String> arguments, PrintWriter out, PrintWriter err, Monitor monitor);
}
