package io.betapoint.gogo;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Starts, lists, watches and cancels background runs. The component is immediate, because a delayed one could be
 * deactivated between two commands and lose its runs.
 */
@Component(
        immediate = true,
        service = BackgroundCommands.class,
        property = {
            CommandProperties.SCOPE,
            CommandProperties.FUNCTION + "submit",
            CommandProperties.FUNCTION + "runs",
            CommandProperties.FUNCTION + "watch",
            CommandProperties.FUNCTION + "cancel"
        })
public final class BackgroundCommands {
    private static final String RUN_HELP = "what submit returned, or its number";

    /** How often {@code watch} updates the progress and checks for Ctrl-C. A tenth of a second looks immediate. */
    private static final long POLL_MILLIS = 100;

    /** How long a cancelled run may delay the bundle's stop. The launcher gives a run as long after Ctrl-C. */
    private static final long STOP_TIMEOUT_MILLIS = 10_000;
    /**
     * Older finished runs leave the list, so that a long session does not keep every result in memory. A script's
     * variable that holds such a run still works.
     */
    private static final int MAX_LISTED_RUNS = 100;

    private final CommandDispatcher dispatcher;
    private final List<BackgroundRun> runs = new CopyOnWriteArrayList<>();
    private int lastId;

    @Activate
    public BackgroundCommands(@Reference CommandDispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    @Deactivate
    void stop() throws InterruptedException {
        runs.forEach(BackgroundRun::cancel);
        for (BackgroundRun run : runs) {
            run.await(STOP_TIMEOUT_MILLIS);
        }
    }

    @Descriptor("Start a run in the background, and return it.")
    public synchronized BackgroundRun submit(
            @Descriptor("as for run; or another command, such as compare, and its arguments") Object... arguments) {
        boolean named = arguments.length > 0 && dispatcher.summaries().containsKey(String.valueOf(arguments[0]));
        String command = named ? arguments[0].toString() : "run";
        List<Object> rest = Arrays.asList(arguments).subList(named ? 1 : 0, arguments.length);
        String line = rest.stream()
                .map(word -> word instanceof Problem problem ? "(" + problem.name() + ")" : String.valueOf(word))
                .collect(Collectors.joining(" ", command + " ", ""));
        BackgroundRun run = new BackgroundRun(++lastId, line, monitor -> dispatcher.run(command, rest, monitor));
        runs.removeIf(old -> old.done() && old.id() <= lastId - MAX_LISTED_RUNS);
        run.start();
        runs.add(run);
        return run;
    }

    @Descriptor("Return the background runs, each with its progress.")
    public List<BackgroundRun> runs() {
        return new ArrayList<>(runs);
    }

    @Descriptor("Show a background run's progress until it ends, and return its result. Ctrl-C leaves it running.")
    public Object watch(CommandSession session, @Descriptor(RUN_HELP) Object run) throws InterruptedException {
        return awaitOutcome(find(run), CommandDispatcher.monitor(session)).deliver(session);
    }

    @Descriptor("Stop a background run, and return its estimate so far.")
    public Object cancel(CommandSession session, @Descriptor(RUN_HELP) Object run) throws InterruptedException {
        find(run).cancel();
        return awaitOutcome(find(run), CommandDispatcher.monitor(session)).scriptValue();
    }

    private static CommandOutcome awaitOutcome(BackgroundRun run, Monitor watcher) throws InterruptedException {
        while (!run.await(POLL_MILLIS)) {
            if (watcher.cancelled()) {
                throw new CancellationException("run " + run.id() + " goes on in the background");
            }
            run.report(watcher);
        }
        return run.outcome();
    }

    private BackgroundRun find(Object given) {
        return given instanceof BackgroundRun run
                ? run
                : runs.stream()
                        .filter(run -> String.valueOf(run.id()).equals(String.valueOf(given)))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(
                                Place.NONE, "there is no background run " + given + "; see 'runs'"));
    }
}
