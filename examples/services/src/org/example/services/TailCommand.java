package org.example.services;

import io.betapoint.api.Monitor;
import io.betapoint.api.Spec;
import io.betapoint.api.command.Commands;
import io.betapoint.pluginkit.NormalTail;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;

/** A command: {@code betapoint tail 3.8} prints the pf of that reliability index. */
public final class TailCommand implements Commands {
    @Override
    public int execute(List<String> arguments, PrintWriter out, PrintWriter err, Monitor monitor) {
        if (arguments.size() != 2 || !Spec.of(arguments.get(1)).isNumber()) {
            err.println("give one reliability index, as in: betapoint tail 3.8");
            return 2;
        }
        out.println(NormalTail.above(Spec.of(arguments.get(1)).number("beta")));
        return 0;
    }

    @Override
    public Map<String, String> summaries() {
        return Map.of("tail", "Print the pf of a reliability index.");
    }
}
