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

/** Starts, lists, watches and cancels runs in the background. Immediate, since it must outlive each command. */
@Component(
        immediate = true,
        service = BackgroundCommands.class,
        property = {
            Gogo.SCOPE,
            Gogo.FUNCTION + "submit",
            Gogo.FUNCTION + "runs",
            Gogo.FUNCTION + "watch",
            Gogo.FUNCTION + "cancel"
        })
public final class BackgroundCommands {
    private static final String RUN = "what submit returned, or its number";
    private static final long LOOK_MILLIS = 100;
    private static final long STOP_MILLIS = 10_000;
    /** Beyond these, the oldest finished runs leave the list. A variable that holds one still works. */
    private static final int KEPT = 100;

    private final Dispatch dispatch;
    private final List<BackgroundRun> runs = new CopyOnWriteArrayList<>();
    private int lastId;

    @Activate
    public BackgroundCommands(@Reference Dispatch dispatch) {
        this.dispatch = dispatch;
    }

    @Deactivate
    void stop() throws InterruptedException {
        runs.forEach(BackgroundRun::cancel);
        for (BackgroundRun run : runs) {
            run.await(STOP_MILLIS);
        }
    }

    @Descriptor("Start a run in the background, and return it.")
    public synchronized BackgroundRun submit(
            @Descriptor("as for run; or another command, such as compare, and its arguments") Object... arguments) {
        boolean named = arguments.length > 0 && dispatch.summaries().containsKey(String.valueOf(arguments[0]));
        String command = named ? arguments[0].toString() : "run";
        List<Object> rest = Arrays.asList(arguments).subList(named ? 1 : 0, arguments.length);
        String line = rest.stream()
                .map(word -> word instanceof Problem problem ? "(" + problem.name() + ")" : String.valueOf(word))
                .collect(Collectors.joining(" ", command + " ", ""));
        BackgroundRun run = new BackgroundRun(++lastId, line, monitor -> dispatch.run(command, rest, monitor));
        runs.removeIf(old -> old.done() && old.id() <= lastId - KEPT);
        run.start();
        runs.add(run);
        return run;
    }

    @Descriptor("Return the background runs, each with its progress.")
    public List<BackgroundRun> runs() {
        return new ArrayList<>(runs);
    }

    @Descriptor("Show a background run's progress until it ends, and return its result. Ctrl-C leaves it running.")
    public Object watch(CommandSession session, @Descriptor(RUN) Object run) throws InterruptedException {
        return finish(find(run), Dispatch.monitor(session)).deliver(session);
    }

    @Descriptor("Stop a background run, and return its estimate so far.")
    public Object cancel(CommandSession session, @Descriptor(RUN) Object run) throws InterruptedException {
        find(run).cancel();
        return finish(find(run), Dispatch.monitor(session)).answer();
    }

    private static Outcome finish(BackgroundRun run, Monitor watcher) throws InterruptedException {
        while (!run.await(LOOK_MILLIS)) {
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
