package io.betapoint.gogo;

import io.betapoint.api.Monitor;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;

/** A command that runs on its own thread. Scripts call the public methods by name, so they must keep their names. */
public final class BackgroundRun {
    private final int id;
    private final String line;
    private final Thread thread;
    private final CompletableFuture<CommandOutcome> outcome = new CompletableFuture<>();
    private final Queue<String> notices = new ConcurrentLinkedQueue<>();
    private volatile boolean cancelled;
    private volatile Stage stage = new Stage("starting", 0, 0);

    BackgroundRun(int id, String line, Function<Monitor, CommandOutcome> command) {
        this.id = id;
        this.line = line;
        Monitor monitor = new Monitor() {
            @Override
            public void progress(String name, long done, long total) {
                stage = new Stage(name, done, total);
            }

            @Override
            public void notice(String message) {
                notices.add(message);
            }

            @Override
            public boolean cancelled() {
                return cancelled;
            }
        };
        thread = new Thread(
                () -> {
                    try {
                        outcome.complete(command.apply(monitor));
                    } catch (RuntimeException | Error e) {
                        outcome.complete(new CommandOutcome(1, null, "", e.toString()));
                    }
                },
                "betapoint-run-" + id);
    }

    public int id() {
        return id;
    }

    public boolean done() {
        return outcome.isDone();
    }

    /** Returns the completed fraction of the current stage, from 0 to 1. */
    public double progress() {
        return done() ? 1 : stage.share();
    }

    /** Returns running, done, inconclusive, cancelled or failed. */
    public String state() {
        if (!done()) {
            return "running";
        }
        if (outcome().inconclusive()) {
            return cancelled ? "cancelled" : "inconclusive";
        }
        return outcome().failed() ? "failed" : "done";
    }

    @Override
    public String toString() {
        Stage now = stage;
        String state = done() ? state() : String.format(Locale.ROOT, "%s %.0f%%", now.name(), 100 * now.share());
        return String.format(Locale.ROOT, "[%d] %-16s %s", id, state, line);
    }

    void start() {
        thread.start();
    }

    void cancel() {
        cancelled = true;
    }

    /** Waits for at most the given time, and returns whether the run has ended. */
    boolean await(long millis) throws InterruptedException {
        thread.join(millis);
        return done();
    }

    void report(Monitor monitor) {
        for (String notice = notices.poll(); notice != null; notice = notices.poll()) {
            monitor.notice(notice);
        }
        Stage now = stage;
        if (now.total() > 0) {
            monitor.progress(now.name(), now.done(), now.total());
        }
    }

    CommandOutcome outcome() {
        return outcome.join();
    }

    private record Stage(String name, long done, long total) {
        double share() {
            return total > 0 ? Math.min(1, (double) done / total) : 0;
        }
    }
}
