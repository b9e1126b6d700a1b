package io.betapoint.programs;

import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Names;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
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
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;

/** A model that runs a program in a fresh folder for each call. Making one runs nothing. */
public final class ProgramModel implements Model, Program {
    private static final List<String> KEYS =
            List.of("run", "files", "inputs", "stdin", "env", "timeout", "retries", "max_output");

    private static final int MOST_RETRIES = 100;
    private static final double MEGABYTE = 1e6;
    private static final int SIGNALLED = 128;

    private final Protocol protocol;
    private final Names variables;
    private final Deck deck;
    private final Invocation command;
    private final List<Template.Slot> slots;
    private final double timeout;
    private final int retries;
    private final long mostBytes;
    private final Supervisor supervisor;

    /** Reads the settings that all programs share, and leaves the rest to the protocol. */
    public ProgramModel(Spec mapping, ModelScope scope, Protocol protocol) {
        Map<String, Spec> settings = mapping.mapping("model");
        Spec run = settings.get("run");
        if (run == null) {
            throw mapping.error("model has no run; add the program and its arguments, as in run: [ccx, beam]");
        }
        this.protocol = protocol;
        variables = scope.variables();
        deck = new Deck(settings, scope);
        command = new Invocation(run, settings, deck, scope);
        slots = Stream.of(
                        protocol.variables().stream().map(variable -> new Template.Slot(variable, Field.SHORTEST)),
                        deck.slots(),
                        command.slots())
                .flatMap(Function.identity())
                .distinct()
                .toList();
        if (slots.isEmpty()) {
            throw mapping.error(
                    "no random variable reaches the program; write {{name}} in a template under inputs, or in run");
        }
        protocol.results().forEach((file, setting) -> {
            if (deck.isCopy(file)) {
                throw setting.error(
                        file + " is also among the files, so an old result could be read; take it from there");
            }
        });
        timeout = number(settings, Option.number("timeout", 1e-3, 1e9, "seconds"), Double.POSITIVE_INFINITY);
        retries = (int) number(settings, Option.whole("retries", 0, MOST_RETRIES, ""), 0);
        mostBytes = (long) (MEGABYTE * number(settings, Option.number("max_output", 1e-3, 2000, "megabytes"), 100));
        supervisor = new Supervisor(timeout);
    }

    /** A provider's settings, which may have its own keys and the shared ones. */
    public static Map<String, Spec> settings(Spec mapping, String... ownKeys) {
        return mapping.mapping(
                "model", Stream.concat(KEYS.stream(), Stream.of(ownKeys)).toList());
    }

    /** A setting that names a file in the call's folder. */
    public static Path file(Spec name, String what) {
        return Deck.inside(name, what);
    }

    /** Refuses a name that no formula could use. */
    public static String outputName(String name, Spec where) {
        if (!name.matches("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*")) {
            throw where.error(Spelling.quote(name) + " cannot name an output; use letters, digits and _, as in tip_1");
        }
        return name;
    }

    /** Why a name is not that of a variable or constant, with what would be right. */
    public static String unknown(String name, ModelScope scope) {
        return Template.unknown(name, scope);
    }

    private static double number(Map<String, Spec> settings, Option option, double otherwise) {
        Spec value = settings.get(option.name());
        if (value == null) {
            return otherwise;
        }
        option.check(value);
        return value.number(option.name());
    }

    @Override
    public Names outputs() {
        return protocol.outputs();
    }

    @Override
    public Map<String, String> identity() {
        Map<String, String> identity = new TreeMap<>();
        deck.identify(identity);
        command.identify(identity);
        identity.put("outputs", protocol.digest());
        if (hasGradients()) {
            // A gradient's entries are in the order of all variables.
            identity.put(
                    "variables",
                    new Digest().add(variables.symbols().toString()).text());
        }
        return identity;
    }

    @Override
    public String limits() {
        return "timeout " + timeout + ", retries " + retries + ", bytes " + mostBytes;
    }

    @Override
    public double[] inputs(double[] x) {
        return slots.stream()
                .mapToDouble(slot -> slot.field().written(x[slot.variable()]))
                .toArray();
    }

    @Override
    public double[] rounding(double[] x) {
        double[] rounding = new double[x.length];
        for (Template.Slot slot : slots) {
            rounding[slot.variable()] =
                    Math.max(rounding[slot.variable()], slot.field().rounding(x[slot.variable()]));
        }
        return rounding;
    }

    @Override
    public boolean hasGradients() {
        return protocol.hasGradients();
    }

    @Override
    public Reply run(double[] x, boolean gradients, Path folders, Runnable checkCancelled) {
        command.executable();
        try {
            for (int attempt = 0; ; attempt++) {
                checkCancelled.run();
                CallFolder folder = CallFolder.in(folders, mostBytes);
                boolean kept = false;
                try {
                    return attempt(x, gradients, folder, checkCancelled);
                } catch (CallFailure failure) {
                    checkCancelled.run();
                    if (Files.getFileStore(folders).getUsableSpace() == 0) {
                        throw new IOException("the disk is full", failure);
                    }
                    if (attempt == retries) {
                        kept = true;
                        return Reply.failed(failure.getMessage()
                                + (retries == 0 ? "" : ", in the last of " + (retries + 1) + " attempts")
                                + folder.keep());
                    }
                } finally {
                    if (!kept) {
                        Folders.delete(folder.path());
                    }
                }
            }
        } catch (IOException e) {
            checkCancelled.run();
            throw new BetapointException("a call could not be run in " + folders + ": " + e, e);
        }
    }

    private Reply attempt(double[] x, boolean gradients, CallFolder folder, Runnable checkCancelled)
            throws IOException, CallFailure {
        deck.write(x, folder);
        ProcessBuilder process = command.at(x, folder);
        protocol.ask(x, gradients, folder, process);
        int status = supervisor.run(process, folder, checkCancelled);
        if (status > SIGNALLED) {
            // Without a session of its own the program gets the Ctrl-C too, and may be quicker to act on it.
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
        }
        String exit = "it ended with status " + status
                + (status > SIGNALLED && status < SIGNALLED + 65 ? " (signal " + (status - SIGNALLED) + ")" : "");
        if (!protocol.accepts(status)) {
            throw new CallFailure(exit);
        }
        try {
            return protocol.answer(gradients, folder);
        } catch (CallFailure e) {
            throw status == 0 ? e : new CallFailure(exit + ", and " + e.getMessage());
        }
    }

    /** For a host without the coordinator: one call at a time, and no journal. */
    @Override
    public Evaluator evaluator(int capacity) {
        Path folders = Path.of(System.getProperty("java.io.tmpdir"));
        return (x, y) -> {
            for (int s = 0; s < x.size(); s++) {
                Reply reply = run(x.point(s), false, folders, () -> {});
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
