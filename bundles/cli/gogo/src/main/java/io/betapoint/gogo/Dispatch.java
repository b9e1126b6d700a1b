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

/** Hands a command line to the service that has that command. */
@Component(service = Dispatch.class)
public final class Dispatch {
    /** In this variable of a session, a console may keep a monitor for what runs in its foreground. */
    private static final String MONITOR = ".betapoint.monitor";

    /** In ascending order of their ranking. */
    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<Commands> services = List.of();

    static Monitor monitor(CommandSession session) {
        return session.get(MONITOR) instanceof Monitor monitor ? monitor : Monitor.NONE;
    }

    /** One line for each command, by name. */
    Map<String, String> summaries() {
        Map<String, String> all = new LinkedHashMap<>();
        services.forEach(commands -> all.putAll(commands.summaries()));
        return all;
    }

    /** Runs a command in a session's foreground, and returns what its script gets. */
    Object call(CommandSession session, String command, List<?> arguments) {
        return run(command, arguments, monitor(session)).deliver(session);
    }

    Outcome run(String command, List<?> arguments, Monitor monitor) {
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
        return new Outcome(
                code,
                value.get(),
                out.toString().stripTrailing(),
                err.toString().strip());
    }
}
