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

/** A Gogo session that prints each statement's value, and knows how each ended. */
final class Interpreter implements AutoCloseable, Monitor {
    /** The two variables through which the scope {@code betapoint} deals with a console. */
    private static final String MONITOR = ".betapoint.monitor";

    private static final String DOUBT = ".betapoint.inconclusive";
    private static final long LOOK_MILLIS = 250;

    private final CommandSession session;
    private final PrintWriter out;
    private final PrintWriter err;
    private final Monitor process;
    private volatile boolean busy;
    private volatile boolean cancelled;
    private volatile boolean heard;
    private volatile int jobError;
    private volatile @Nullable Integer exit;

    Interpreter(
            CommandProcessor processor,
            Terminal terminal,
            InputStream in,
            PrintWriter out,
            PrintWriter err,
            Monitor process) {
        this.session = processor.createSession(in, new Decoding(out), new Decoding(err));
        session.put(Shell.VAR_TERMINAL, terminal);
        this.out = out;
        this.err = err;
        this.process = process;
    }

    CommandSession session() {
        return session;
    }

    /** Runs the loop that reads statements. It has a thread of its own, since a signal does not end a read. */
    int supervise(Supplier<Integer> loop) {
        prepare();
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
            for (int looks = 0; reader.isAlive(); reader.join(LOOK_MILLIS)) {
                if (process.cancelled() && !busy && looks++ > 0) {
                    return Failure.INCONCLUSIVE;
                } else if (process.cancelled() && !heard) {
                    cancel();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Failure.INCONCLUSIVE;
        }
        return Objects.requireNonNullElse(exit, code.join());
    }

    private void prepare() {
        session.put(Shell.VAR_SCOPE, "betapoint:bundle:gogo:*");
        session.put(MONITOR, this);
        session.put("exit", (org.apache.felix.service.command.Function) (caller, arguments) -> {
            exit = arguments.isEmpty() ? null : (int) Spec.of(arguments.get(0)).whole("the exit code", 0);
            throw new Exit();
        });
        session.setJobListener((job, before, now) -> {
            // Gogo's own commands report a failure by a number, and throw nothing.
            if (job.parent() == null && before == Job.Status.Foreground && now == Job.Status.Done) {
                jobError = job.result() == null ? 0 : job.result().error();
            }
        });
    }

    /** Returns the exit code of the first statement that fails, after which none is run. */
    int execute(String text, String place) {
        busy = true;
        cancelled = false;
        try {
            for (Statement statement : Statement.split(text)) {
                jobError = 0;
                Object value = session.execute(statement.text());
                session.put(Shell.VAR_RESULT, value);
                print(statement.assigns() ? null : value);
                // An earlier part of a pipeline has printed its own message.
                if (session.put(Closure.PIPE_EXCEPTION, null) instanceof Exception earlier) {
                    return Failure.code(earlier.getSuppressed()[0]);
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
        return session.get(DOUBT) != null;
    }

    boolean stopped() {
        return process.cancelled();
    }

    /** Asks the statement under way to stop. One that does not listen, or is asked again, is interrupted. */
    void cancel() {
        Job job = session.foregroundJob();
        boolean again = cancelled;
        heard = false;
        cancelled = true;
        try {
            Thread.sleep(LOOK_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (job != null && (again || !heard)) {
            job.interrupt();
        }
    }

    @Override
    public boolean cancelled() {
        if (cancelled) {
            heard = true;
        }
        return cancelled;
    }

    @Override
    public void progress(String stage, long done, long total) {
        process.progress(stage, done, total);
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
        err.println((place.isEmpty() ? "betapoint" : place) + ": " + Failure.message(thrown));
        err.flush();
        return Failure.code(thrown);
    }

    /** Unwinds a script that has called {@code exit}. */
    static final class Exit extends RuntimeException {}
}
