package io.betapoint.programs;

import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Names;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.model.Dependencies;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelScope;
import io.betapoint.api.model.Program;
import io.betapoint.api.model.Reply;
import io.betapoint.numerics.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A model that runs a program in a fresh folder for each call. A call writes the {@link InputDeck}, runs the {@link
 * ProgramInvocation} under a {@link ProcessSupervisor}, and reads the outputs by the provider's {@link
 * ProgramProtocol}. Constructing the model runs nothing.
 */
public final class ProgramModel implements Model, Program {
    private static final List<String> KEYS = List.of(
            "run",
            "files",
            "copy_files",
            "link_files",
            "inputs",
            "stdin",
            "env",
            "depends_on",
            "ignore",
            "timeout",
            "retries",
            "max_output",
            "fails_on");

    private static final double MEGABYTE = 1e6;

    /** A process that is killed by signal n has the exit status 128 + n. */
    private static final int SIGNAL_STATUS_BASE = 128;

    /** Linux numbers its signals from 1 to 64. */
    private static final int SIGNAL_LIMIT = 65;

    /** Output files are read whole into memory, so the default is a size that several threads can hold at once. */
    private static final int DEFAULT_MAX_OUTPUT_MEGABYTES = 100;

    /** The time allowed for this process to notice a Ctrl-C that has already killed the program. */
    private static final int CANCELLATION_WAIT_MILLIS = 200;

    /** These show every cause that a model has for failing, where hundreds of diverged runs would fill the disk. */
    private static final int MAX_KEPT_FOLDERS = 20;

    private final AtomicInteger failedCalls = new AtomicInteger();
    private final ProgramProtocol protocol;
    private final Names variables;
    private final InputDeck deck;
    private final ProgramInvocation command;
    private final List<InputTemplate.Placeholder> placeholders;
    private final FailurePatterns failurePatterns;
    private final boolean hasGradients;
    private final CallLimits limits;
    private final long maxBytes;
    private final ProcessSupervisor supervisor;
    private final DependencySettings listed;
    private final DependencySearch search;

    /** Reads the settings that all programs share, and leaves the rest to the protocol. */
    public ProgramModel(Spec mapping, ModelScope scope, ProgramProtocol protocol) {
        Map<String, Spec> settings = mapping.mapping("model");
        Spec run = settings.get("run");
        if (run == null) {
            throw mapping.error("model has no run; add the program and its arguments, as in run: [ccx, beam]");
        }
        this.protocol = protocol;
        variables = scope.variables();
        listed = new DependencySettings(settings, scope);
        deck = new InputDeck(settings, scope);
        command = new ProgramInvocation(run, settings, deck, scope);
        search = new DependencySearch(deck, command, listed, scope);
        placeholders = Stream.of(
                        protocol.variables().stream()
                                .map(variable -> new InputTemplate.Placeholder(variable, NumberFormatSpec.SHORTEST)),
                        deck.placeholders(),
                        command.placeholders())
                .flatMap(Function.identity())
                .distinct()
                .toList();
        if (placeholders.isEmpty()) {
            throw mapping.error(
                    "no random variable reaches the program; write {{name}} in a template under inputs, or in run");
        }
        protocol.results().forEach((file, setting) -> {
            if (deck.isGiven(file)) {
                throw setting.error(
                        file + " is also among the files, so an old result could be read; take it from there");
            }
        });
        // A program's gradient leaves out any variable that reaches it only through a template or an argument.
        hasGradients = protocol.hasGradients()
                && Set.copyOf(protocol.variables())
                        .containsAll(placeholders.stream()
                                .map(InputTemplate.Placeholder::variable)
                                .toList());
        failurePatterns = new FailurePatterns(settings.get("fails_on"), deck);
        limits = CallLimits.of(settings);
        maxBytes = (long) (MEGABYTE
                * CallLimits.number(
                        settings, Option.number("max_output", 1e-3, 2000, "megabytes"), DEFAULT_MAX_OUTPUT_MEGABYTES));
        supervisor = new ProcessSupervisor(limits.timeout());
    }

    /** A provider's settings, which may have its own keys and the shared ones. */
    public static Map<String, Spec> settings(Spec mapping, String... ownKeys) {
        return mapping.mapping(
                "model", Stream.concat(KEYS.stream(), Stream.of(ownKeys)).toList());
    }

    /** A setting that names a file in the call's folder. */
    public static Path file(Spec name, String what) {
        return InputDeck.inside(name, what);
    }

    /** Refuses a name that no formula could use. */
    public static String outputName(String name, Spec where) {
        if (!name.matches("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*")) {
            throw where.error(Spelling.quote(name) + " cannot name an output; use letters, digits and _, as in tip_1");
        }
        return name;
    }

    /** The error message for a name that is neither a variable nor a constant, with a suggestion. */
    public static String unknown(String name, ModelScope scope) {
        return InputTemplate.unknown(name, scope);
    }

    @Override
    public Names outputs() {
        return protocol.outputs();
    }

    @Override
    public Map<String, String> identity() {
        Map<String, String> identity = new TreeMap<>();
        deck.addToIdentity(identity);
        command.addToIdentity(identity);
        failurePatterns.addToIdentity(identity);
        listed.addToIdentity(identity);
        identity.put("outputs", protocol.digest());
        if (hasGradients()) {
            // Stored gradients are indexed by variable, so they are valid only for the same list of variables.
            identity.put(
                    "variables",
                    new Digest().add(variables.symbols().toString()).text());
        }
        return identity;
    }

    @Override
    public Dependencies dependencies(Path folders) {
        return search.dependencies(folders);
    }

    @Override
    public void deleteAbandonedCalls(Path folders) {
        CallMarker.deleteAbandoned(folders);
    }

    @Override
    public String limits() {
        return limits + ", bytes " + maxBytes;
    }

    @Override
    public double[] inputs(double[] x) {
        return placeholders.stream()
                .mapToDouble(placeholder -> placeholder.format().written(x[placeholder.variable()]))
                .toArray();
    }

    @Override
    public double[] rounding(double[] x) {
        double[] rounding = new double[x.length];
        for (InputTemplate.Placeholder placeholder : placeholders) {
            rounding[placeholder.variable()] = Math.max(
                    rounding[placeholder.variable()], placeholder.format().rounding(x[placeholder.variable()]));
        }
        return rounding;
    }

    @Override
    public boolean hasGradients() {
        return hasGradients;
    }

    @Override
    public Reply run(double[] x, boolean gradients, Path folders, Runnable checkCancelled) {
        command.executable();
        listed.requireUnchanged();
        ProgramDependencies watched = search.dependencies(folders);
        ProgramDependencies.Call call = watched.begin();
        OpenFiles seen = new OpenFiles();
        Reply reply = attempts(x, gradients, folders, seen, checkCancelled);
        // The program reads these files in place, so an edit while it ran would have entered its outputs.
        command.executable();
        listed.requireUnchanged();
        return reply.withDependencies(watched.end(call, seen));
    }

    private Reply attempts(double[] x, boolean gradients, Path folders, OpenFiles seen, Runnable checkCancelled) {
        try {
            for (int attempt = 0; ; attempt++) {
                checkCancelled.run();
                CallFolder folder = CallFolder.in(folders, maxBytes);
                boolean kept = false;
                try {
                    return attempt(x, gradients, folder, seen, checkCancelled);
                } catch (CallFailure failure) {
                    checkCancelled.run();
                    if (Files.getFileStore(folders).getUsableSpace() == 0) {
                        throw new IOException("the disk is full", failure);
                    }
                    if (attempt == limits.retries()) {
                        kept = failedCalls.incrementAndGet() <= MAX_KEPT_FOLDERS;
                        return Reply.failed(limits.afterLastAttempt(failure) + folder.describeFailure(kept));
                    }
                } finally {
                    folder.end(kept);
                }
            }
        } catch (IOException e) {
            checkCancelled.run();
            throw new BetapointException("a call could not be run in " + folders + ": " + e, e);
        }
    }

    private Reply attempt(double[] x, boolean gradients, CallFolder folder, OpenFiles seen, Runnable checkCancelled)
            throws IOException, CallFailure {
        deck.write(x, folder);
        ProcessBuilder process = command.processAt(x, folder);
        protocol.ask(x, gradients, folder, process);
        int status = supervisor.run(process, folder, seen, checkCancelled);
        if (status > SIGNAL_STATUS_BASE) {
            // Without its own session the program receives a Ctrl-C too, and may die first. Wait, so that this is
            // reported as a cancellation and not as a failed call.
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(CANCELLATION_WAIT_MILLIS));
        }
        String exit = "it ended with status " + status
                + (status > SIGNAL_STATUS_BASE && status < SIGNAL_STATUS_BASE + SIGNAL_LIMIT
                        ? " (signal " + (status - SIGNAL_STATUS_BASE) + ")"
                        : "");
        try {
            failurePatterns.check(folder);
            if (protocol.accepts(status)) {
                return protocol.answer(gradients, folder);
            }
        } catch (CallFailure e) {
            throw status == 0 ? e : new CallFailure(exit + ", and " + e.getMessage());
        }
        throw new CallFailure(exit);
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return evaluator(this, variables);
    }

    /** Serves a host without the coordinator: it runs one call at a time and keeps no journal. */
    public static Evaluator evaluator(Program program, Names variables) {
        Path folders = Path.of(System.getProperty("java.io.tmpdir"));
        return (x, y) -> {
            for (int s = 0; s < x.size(); s++) {
                Reply reply = program.run(x.point(s), false, folders, () -> {});
                if (reply.failure().isPresent()) {
                    throw new ModelFailedException(
                            "the program failed at " + variables.describe(x.point(s)) + ": "
                                    + reply.failure().get(),
                            null);
                }
                y.setPoint(s, reply.values());
            }
        };
    }

    @Override
    public void close() {
        supervisor.close();
    }
}
