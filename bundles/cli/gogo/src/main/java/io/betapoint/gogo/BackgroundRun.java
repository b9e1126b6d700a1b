package io.betapoint.gogo;

import io.betapoint.api.Monitor;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** A command that runs while the shell goes on. Its public methods are for scripts. */
public final class BackgroundRun {
    private final int id;
    private final String line;
    private final Thread thread;
    private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    private volatile boolean cancelled;
    private volatile Stage stage = new Stage("starting", 0, 0);

    BackgroundRun(int id, String line, Function<Monitor, Outcome> command) {
        this.id = id;
        this.line = line;
        Monitor monitor = new Monitor() {
            @Override
            public void progress(String name, long done, long total) {
                stage = new Stage(name, done, total);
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
                        outcome.complete(new Outcome(1, null, "", e.toString()));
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

    /** The share of the present stage that is done, from 0 to 1. */
    public double progress() {
        return done() ? 1 : stage.share();
    }

    /** One of running, done, inconclusive, cancelled and failed. */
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

    /** Returns whether it ended in that time. */
    boolean await(long millis) throws InterruptedException {
        thread.join(millis);
        return done();
    }

    void report(Monitor monitor) {
        Stage now = stage;
        if (now.total() > 0) {
            monitor.progress(now.name(), now.done(), now.total());
        }
    }

    Outcome outcome() {
        return outcome.join();
    }

    private record Stage(String name, long done, long total) {
        double share() {
            return total > 0 ? Math.min(1, (double) done / total) : 0;
        }
    }
}
