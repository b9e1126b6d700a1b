package io.betapoint.shell;

import io.betapoint.api.Monitor;
import io.betapoint.api.Spec;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.felix.gogo.jline.Shell;
import org.apache.felix.gogo.runtime.Closure;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Job;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * A Gogo session that prints the value of each statement, and turns failures into exit codes. It is also the monitor of
 * the foreground command, through which that command learns of Ctrl-C.
 */
final class ShellSession implements AutoCloseable, Monitor {
    /** The session variable from which the bundle {@code gogo} takes the monitor for a foreground command. */
    private static final String MONITOR_VARIABLE = ".betapoint.monitor";

    /** The session variable that the bundle {@code gogo} sets after an inconclusive result. */
    private static final String INCONCLUSIVE_VARIABLE = ".betapoint.inconclusive";

    /**
     * How often signals are checked, and how long a command has to notice a cancellation before it is interrupted. It
     * is short enough that Ctrl-C feels prompt.
     */
    private static final long POLL_MILLIS = 250;

    private final CommandSession session;
    private final PrintWriter out;
    private final PrintWriter err;
    private final Monitor processMonitor;
    private volatile boolean busy;
    private volatile boolean cancelled;

    /**
     * Whether the running command has polled {@link #cancelled()} since the last request, and so will stop by itself.
     */
    private volatile boolean cancellationSeen;

    private volatile int jobError;
    private volatile @Nullable Integer requestedExitCode;

    ShellSession(
            CommandProcessor processor,
            Terminal terminal,
            InputStream in,
            PrintWriter out,
            PrintWriter err,
            Monitor processMonitor) {
        this.session = processor.createSession(in, new WriterOutputStream(out), new WriterOutputStream(err));
        session.put(Shell.VAR_TERMINAL, terminal);
        this.out = out;
        this.err = err;
        this.processMonitor = processMonitor;
    }

    CommandSession session() {
        return session;
    }

    /**
     * Runs the loop that reads statements, and returns its exit code. The loop gets its own thread, because a signal
     * does not end a blocking read.
     */
    int supervise(Supplier<Integer> loop) {
        configureSession();
        CompletableFuture<Integer> code = new CompletableFuture<>();
        Thread reader = new Thread(
                () -> {
                    try {
                        code.complete(loop.get());
                    } catch (RuntimeException | Error e) {
                        code.complete(report(e, ""));
                    }
                },
                "betapoint-shell");
        reader.setDaemon(true);
        reader.start();
        try {
            for (int idlePolls = 0; reader.isAlive(); reader.join(POLL_MILLIS)) {
                if (processMonitor.cancelled() && !busy && idlePolls++ > 0) {
                    return ShellErrors.INCONCLUSIVE;
                } else if (processMonitor.cancelled() && !cancellationSeen) {
                    cancel();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return ShellErrors.INCONCLUSIVE;
        }
        return Objects.requireNonNullElse(requestedExitCode, code.join());
    }

    private void configureSession() {
        session.put(Shell.VAR_SCOPE, "betapoint:bundle:gogo:*");
        session.put(MONITOR_VARIABLE, this);
        session.put("exit", (org.apache.felix.service.command.Function) (caller, arguments) -> {
            requestedExitCode =
                    arguments.isEmpty() ? null : (int) Spec.of(arguments.get(0)).whole("the exit code", 0);
            throw new Exit();
        });
        session.setJobListener((job, before, now) -> {
            // Record the job's status, because Gogo's own commands report a failure by a number and throw nothing.
            if (job.parent() == null && before == Job.Status.Foreground && now == Job.Status.Done) {
                jobError = job.result() == null ? 0 : job.result().error();
            }
        });
    }

    /** Runs statements until one fails, and returns the exit code of that one, or 0. */
    int execute(String text, String place) {
        busy = true;
        cancelled = false;
        try {
            for (ScriptStatement statement : ScriptStatement.split(text)) {
                jobError = 0;
                Object value = session.execute(statement.text());
                session.put(Shell.VAR_RESULT, value);
                print(statement.assigns() ? null : value);
                // An earlier stage of a pipeline has failed. Gogo has already printed its message.
                if (session.put(Closure.PIPE_EXCEPTION, null) instanceof Exception earlier) {
                    return ShellErrors.exitCode(earlier.getSuppressed()[0]);
                }
                if (jobError != 0) {
                    return jobError;
                }
            }
            return 0;
        } catch (Exit e) {
            throw e;
        } catch (Exception e) {
            session.put(Shell.VAR_EXCEPTION, e);
            return report(e, place);
        } finally {
            busy = false;
        }
    }

    /** Whether a command has returned an inconclusive result. */
    boolean inconclusive() {
        return session.get(INCONCLUSIVE_VARIABLE) != null;
    }

    boolean stopped() {
        return processMonitor.cancelled();
    }

    /**
     * Asks the running statement to stop. It is interrupted if it does not poll its monitor, or on a second request.
     */
    void cancel() {
        Job job = session.foregroundJob();
        boolean again = cancelled;
        cancellationSeen = false;
        cancelled = true;
        try {
            Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (job != null && (again || !cancellationSeen)) {
            job.interrupt();
        }
    }

    @Override
    public boolean cancelled() {
        if (cancelled) {
            cancellationSeen = true;
        }
        return cancelled;
    }

    @Override
    public void progress(String stage, long done, long total) {
        processMonitor.progress(stage, done, total);
    }

    @Override
    public void notice(String message) {
        processMonitor.notice(message);
    }

    @Override
    public void close() {
        session.close();
    }

    private void print(@Nullable Object value) {
        String text = value == null
                ? ""
                : session.format(value, Converter.INSPECT).toString().stripTrailing();
        if (!text.isEmpty()) {
            out.println(text);
        }
        out.flush();
    }

    private int report(Throwable thrown, String place) {
        err.println((place.isEmpty() ? "betapoint" : place) + ": " + ShellErrors.message(thrown));
        err.flush();
        return ShellErrors.exitCode(thrown);
    }

    /** Unwinds a script that has called {@code exit}. */
    static final class Exit extends RuntimeException {}
}
