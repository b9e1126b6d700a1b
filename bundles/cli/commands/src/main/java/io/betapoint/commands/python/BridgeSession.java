package io.betapoint.commands.python;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.ProblemReader;
import io.betapoint.api.Spec;
import io.betapoint.commands.ExitCode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * Serves one Python process. The calling thread only reads, so that it sees a cancellation, or that Python has gone,
 * while another thread runs the command.
 */
public final class BridgeSession {
    /** A notebook shows a result as soon as it has it, so only the latest need be able to draw their reports. */
    private static final int MAX_REPORTS = 100;

    /** As long as the command line waits after Ctrl-C. */
    private static final int STOP_SECONDS = 10;

    private final FrameChannel channel;
    private final ProblemReader reader;
    private final BiFunction<List<?>, CommandHost, Integer> commands;
    private final Monitor process;
    private final Map<Long, SoftReference<Supplier<String>>> reports = new HashMap<>();
    private long latestReport;

    /** Takes as {@code commands} what runs a command line and gives its exit code. */
    public BridgeSession(
            FrameChannel channel,
            ProblemReader reader,
            BiFunction<List<?>, CommandHost, Integer> commands,
            Monitor process) {
        this.channel = channel;
        this.reader = reader;
        this.commands = commands;
        this.process = process;
    }

    /** Returns when the input ends. A command that is still running has been cancelled by then. */
    public void serve() {
        ExecutorService worker = Executors.newSingleThreadExecutor(task -> new Thread(task, "betapoint-python"));
        PythonCaller caller = new PythonCaller(channel, process);
        channel.greet();
        for (Optional<Frame> next = channel.read(); next.isPresent(); next = channel.read()) {
            Frame frame = next.get();
            switch (frame.kind) {
                case REQUEST -> {
                    PythonCaller own = new PythonCaller(channel, process);
                    caller = own;
                    worker.execute(() -> run(frame, own));
                }
                case PAGE -> worker.execute(() -> channel.write(report(Long.parseLong(frame.text()))));
                default -> caller.receive(frame);
            }
        }
        caller.receive(Frame.of(FrameKind.CANCEL, ""));
        worker.shutdown();
        try {
            // An optimization must end its programs before the framework stops under it.
            worker.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Frame request, PythonCaller caller) {
        StringWriter out = new StringWriter();
        StringWriter errors = new StringWriter();
        long earlierReport = latestReport;
        int exit;
        try {
            exit = commands.apply(
                    arguments(JsonMessages.read(request.content), caller),
                    new CommandHost(
                            new PrintWriter(out),
                            caller.log(),
                            new PrintWriter(errors),
                            caller,
                            Optional.of(this::keep)));
        } catch (BadInputException e) {
            errors.write(String.valueOf(e.getMessage()));
            exit = ExitCode.BAD_INPUT;
        } catch (RuntimeException | Error e) {
            // Python waits for an answer, whatever has happened.
            errors.write("internal error: " + e);
            exit = ExitCode.FAULT;
        }
        long page = latestReport == earlierReport ? 0 : latestReport;
        channel.write(
                Frame.of(FrameKind.OUTPUT, out.toString()),
                Frame.ofJson(FrameKind.DONE, Map.of("exit", exit, "error", errors.toString(), "page", page)));
    }

    private List<Object> arguments(Map<String, Spec> request, PythonCaller caller) {
        Spec given = Objects.requireNonNull(request.get("problem"));
        Problem problem = given.isMapping()
                ? reader.read(given, Path.of("").toAbsolutePath())
                : reader.read(Path.of(given.text("a problem")));
        Spec model = request.get("model");
        if (model != null && problem.model().isPresent()) {
            throw problem.model().get().error("the problem has a model of its own, and Python gives another; keep one");
        }
        List<Object> arguments = new ArrayList<>(List.of(
                Objects.requireNonNull(request.get("command")).text("command"),
                model == null ? problem : problem.withModel(caller.model(model)),
                "--json"));
        Objects.requireNonNull(request.get("flags")).list("flags").forEach(flag -> arguments.add(flag.text("a flag")));
        return arguments;
    }

    private void keep(Supplier<String> report) {
        reports.put(++latestReport, new SoftReference<>(report));
        reports.remove(latestReport - MAX_REPORTS);
    }

    private Frame report(long number) {
        try {
            return Optional.ofNullable(reports.get(number))
                    .map(SoftReference::get)
                    .map(report -> Frame.of(FrameKind.OUTPUT, report.get()))
                    .orElseGet(() -> Frame.of(
                            FrameKind.NOTICE, "this result is too old to draw its report; run it with report=FILE"));
        } catch (RuntimeException | Error e) {
            return Frame.of(FrameKind.NOTICE, "the report could not be drawn: " + e);
        }
    }
}
