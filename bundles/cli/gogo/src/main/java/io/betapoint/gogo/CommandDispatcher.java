package io.betapoint.gogo;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Monitor;
import io.betapoint.api.command.Commands;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.felix.service.command.CommandSession;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Passes a command line to the highest-ranking {@link Commands} service that offers its command. */
@Component(service = CommandDispatcher.class)
public final class CommandDispatcher {
    /** The session variable in which a console may provide the progress bar and Ctrl-C for foreground commands. */
    private static final String MONITOR_VARIABLE = ".betapoint.monitor";

    /** Declarative Services keep this list in ascending order of ranking. */
    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<Commands> services = List.of();

    static Monitor monitor(CommandSession session) {
        return session.get(MONITOR_VARIABLE) instanceof Monitor monitor ? monitor : Monitor.NONE;
    }

    /** Returns the summary of each command, by its name. */
    Map<String, String> summaries() {
        Map<String, String> all = new LinkedHashMap<>();
        services.forEach(commands -> all.putAll(commands.summaries()));
        return all;
    }

    /** Runs a command in the foreground of a session, and returns its value for the script. */
    Object call(CommandSession session, String command, List<?> arguments) {
        return run(command, arguments, monitor(session)).deliver(session);
    }

    CommandOutcome run(String command, List<?> arguments, Monitor monitor) {
        Commands commands = services.stream()
                .filter(service -> service.summaries().containsKey(command))
                .reduce((lower, higher) -> higher)
                .orElseThrow(() -> new BetapointException("no running bundle offers '" + command + "'"));
        List<Object> words = new ArrayList<>(List.of(command));
        words.addAll(arguments);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        AtomicReference<Object> value = new AtomicReference<>();
        int code = commands.call(words, new PrintWriter(out), new PrintWriter(err), monitor, value::set);
        return new CommandOutcome(
                code,
                value.get(),
                out.toString().stripTrailing(),
                err.toString().strip());
    }
}
