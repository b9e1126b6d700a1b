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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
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

    private final Model model;
    private final Optional<Program> program;
    private final boolean formula;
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
        this.formula = isFormula(problem);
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
        List<Reply> replies = program.isPresent()
                ? points.stream()
                        .map(x -> checked(program.get().run(x, gradients, folders, checkCancelled), gradients))
                        .toList()
                : evaluate(points);
        return IntStream.range(0, points.size())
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

    /** Evaluates a model that may throw one point at a time, so that an exception fails only its own point. */
    private List<Reply> evaluate(List<double[]> points) {
        int size = formula ? points.size() : 1;
        Block x = Block.of(points.get(0).length, size);
        Block y = Block.of(model.outputs().size(), size);
        Evaluator evaluator = model.evaluator(size);
        List<Reply> replies = new ArrayList<>();
        double[] none = new double[y.variables()];
        Arrays.fill(none, Double.NaN);
        for (int from = 0; from < points.size(); from += size) {
            for (int s = 0; s < size; s++) {
                x.setPoint(s, points.get(from + s));
                y.setPoint(s, none);
            }
            try {
                evaluator.evaluate(x, y);
                IntStream.range(0, size).forEach(s -> replies.add(Reply.of(y.point(s), new double[none.length])));
            } catch (NotANumberException e) {
                replies.addAll(Collections.nCopies(size, Reply.of(none, new double[none.length])));
            } catch (ModelFailedException e) {
                replies.addAll(Collections.nCopies(size, Reply.failed(String.valueOf(e.getMessage()))));
            }
        }
        return replies;
    }
}
