package io.betapoint.coordinator.execution;

import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Problem;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Program;
import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.evaluation.PointHash;
import io.betapoint.coordinator.journal.CallRecord;
import io.betapoint.coordinator.journal.ModelDependencies;
import io.betapoint.coordinator.journal.RecordFields;
import io.betapoint.coordinator.model.JavaCalls;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Calls the model whose calls are counted, be it an external program or code in this process, and encodes the requests
 * for such calls.
 */
public final class ModelCaller {
    /**
     * A model in this process evaluates a point faster than a file can carry it, so a request holds several. The number
     * is small enough to leave requests for many tasks.
     */
    private static final int MIN_POINTS_PER_REQUEST = 16;

    /**
     * How long a worker waits after a failed run to see whether it is being cancelled. Both signals come from the same
     * node, so half a second is ample.
     */
    private static final long SIGNAL_WAIT_NANOS = 500_000_000;

    /** The most work of a model in this process that a crash can lose, beside the call under way. */
    private static final long MAX_UNSAVED_NANOS = 100_000_000;

    private final Model model;
    private final Optional<Program> program;
    private final Optional<JavaCalls> javaCalls;
    private final boolean takesBlocks;
    private final Path folders;
    private final Optional<ModelDependencies> dependencies;

    /**
     * Wraps a model.
     *
     * @param folders the folder in which each run of a program gets its working directory
     */
    public ModelCaller(Model model, Problem problem, Path folders, Optional<ModelDependencies> dependencies) {
        this.model = model;
        this.program = model.ability(Program.class);
        this.javaCalls = model.ability(JavaCalls.class);
        this.takesBlocks =
                isFormula(problem) || javaCalls.filter(JavaCalls::isBatch).isPresent();
        this.folders = folders;
        this.dependencies = dependencies;
    }

    /** Whether the limit state is only formulas. These give NaN where they have no value, and never throw. */
    public static boolean isFormula(Problem problem) {
        return problem.model().isEmpty() && problem.limitStateFunction().isEmpty();
    }

    Model model() {
        return model;
    }

    Optional<Program> program() {
        return program;
    }

    Path folders() {
        return folders;
    }

    public String limits() {
        return program.map(Program::limits).orElse("");
    }

    int pointsPerRequest(int points) {
        return program.isPresent() ? 1 : Math.max(MIN_POINTS_PER_REQUEST, points / RemoteCounting.MAX_REQUESTS);
    }

    CallRecord.Key key(double[] x, boolean gradients) {
        return new CallRecord.Key(PointHash.of(inputs(x)), gradients);
    }

    private double[] inputs(double[] x) {
        return program.map(given -> given.inputs(x)).orElse(x);
    }

    static String request(List<double[]> points, boolean gradients) {
        return RecordFields.join(
                gradients ? "gradients" : "values", RecordFields.ofRows(points.toArray(double[][]::new)));
    }

    static List<double[]> points(String request) {
        return List.of(RecordFields.rows(RecordFields.split(request).get(1)));
    }

    static boolean wantsGradients(String request) {
        return request.startsWith("gradients");
    }

    /** A worker's reply to a request for points. */
    public String answer(String request, Runnable checkCancelled) {
        List<CallRecord> calls = call(points(request), wantsGradients(request), checkCancelled);
        if (program.isPresent()
                && calls.stream().anyMatch(call -> call.reply().failure().isPresent())) {
            // Cancelling a task signals the program too, possibly before this process. Wait, so that a killed run is
            // not recorded as a failure of the model.
            LockSupport.parkNanos(SIGNAL_WAIT_NANOS);
            checkCancelled.run();
        }
        return calls.stream().map(CallRecord::replyLine).collect(Collectors.joining("\n"));
    }

    List<CallRecord> call(List<double[]> points, boolean gradients, Runnable checkCancelled) {
        List<CallRecord> calls = new ArrayList<>();
        call(points, gradients, checkCancelled, () -> false, calls::addAll);
        return calls;
    }

    /** Hands the calls over as they finish, in order. It starts no call after a failure that is fatal. */
    void call(
            List<double[]> points,
            boolean gradients,
            Runnable checkCancelled,
            BooleanSupplier failuresAreFatal,
            Consumer<List<CallRecord>> receiver) {
        Function<double[], Reply> single = program.<Function<double[], Reply>>map(
                        given -> x -> checked(given.run(x, gradients, folders, checkCancelled), gradients))
                .orElseGet(() -> singly(checkCancelled));
        Optional<List<Reply>> together = takesBlocks && points.size() > 1 ? together(points) : Optional.empty();
        List<Reply> unsaved = new ArrayList<>();
        int saved = 0;
        long savedAt = System.nanoTime();
        try {
            for (int k = 0; k < points.size(); k++) {
                Reply reply = together.isPresent() ? together.get().get(k) : single.apply(points.get(k));
                unsaved.add(reply);
                if (together.isEmpty() && reply.failure().isPresent() && failuresAreFatal.getAsBoolean()) {
                    return;
                }
                if (together.isEmpty() && System.nanoTime() - savedAt > MAX_UNSAVED_NANOS) {
                    List<CallRecord> calls = records(points.subList(saved, k + 1), unsaved, gradients);
                    unsaved.clear();
                    receiver.accept(calls);
                    saved = k + 1;
                    savedAt = System.nanoTime();
                }
            }
        } finally {
            if (!unsaved.isEmpty()) {
                receiver.accept(records(points.subList(saved, points.size()), unsaved, gradients));
            }
        }
    }

    List<CallRecord> records(List<double[]> points, List<Reply> replies, boolean gradients) {
        return IntStream.range(0, replies.size())
                .mapToObj(k -> new CallRecord(
                        inputs(points.get(k)),
                        gradients,
                        limits(),
                        k == 0 || program.isPresent() ? withScopeStates(replies.get(k)) : replies.get(k)))
                .toList();
    }

    /** Adds what the provider has read from its scope by now, which includes all that it read for this reply. */
    private Reply withScopeStates(Reply reply) {
        Map<String, String> states = new HashMap<>(reply.dependencies());
        dependencies.ifPresent(scope -> states.putAll(scope.scopeStates()));
        return reply.withDependencies(states);
    }

    private Reply checked(Reply reply, boolean gradients) {
        int outputs = model.outputs().size();
        if (reply.failure().isEmpty()
                && (reply.values().length != outputs || (gradients && reply.gradients().length != outputs))) {
            throw new BetapointException("the model's reply does not fit its " + outputs + " outputs");
        }
        return reply;
    }

    /** Evaluates one point at a time, so that an exception fails only its own point. */
    private Function<double[], Reply> singly(Runnable checkCancelled) {
        Evaluator evaluator = model.evaluator(1);
        return x -> {
            checkCancelled.run();
            try {
                return evaluate(evaluator, List.of(x)).get(0);
            } catch (NotANumberException e) {
                return Reply.of(undefined(), new double[model.outputs().size()]);
            } catch (ModelFailedException e) {
                return Reply.failed(String.valueOf(e.getMessage()));
            }
        };
    }

    /** Empty if the model throws, which does not say whose call has failed. */
    private Optional<List<Reply>> together(List<double[]> points) {
        try {
            return Optional.of(evaluate(model.evaluator(points.size()), points));
        } catch (ModelFailedException e) {
            return Optional.empty();
        }
    }

    private List<Reply> evaluate(Evaluator evaluator, List<double[]> points) {
        Block x = Block.of(points.get(0).length, points.size());
        Block y = Block.of(model.outputs().size(), points.size());
        double[] none = undefined();
        for (int s = 0; s < points.size(); s++) {
            x.setPoint(s, points.get(s));
            y.setPoint(s, none);
        }
        evaluator.evaluate(x, y);
        Map<Integer, ModelFailedException> failures =
                javaCalls.map(code -> code.takeFailures(x)).orElse(Map.of());
        return IntStream.range(0, points.size())
                .mapToObj(s -> Optional.ofNullable(failures.get(s))
                        .map(failure -> Reply.failed(String.valueOf(failure.getMessage())))
                        .orElseGet(() -> Reply.of(y.point(s), new double[none.length])))
                .toList();
    }

    private double[] undefined() {
        double[] none = new double[model.outputs().size()];
        Arrays.fill(none, Double.NaN);
        return none;
    }
}
