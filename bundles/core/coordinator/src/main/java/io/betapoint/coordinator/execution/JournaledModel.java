package io.betapoint.coordinator.execution;

import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Names;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Program;
import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.FailedCalls;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model whose calls go through a journal and an executor. It offers itself as an ability, so that it can be reached
 * through the formulas that are composed over it.
 */
public final class JournaledModel implements Model {
    private final Model model;
    private final Optional<Program> program;
    private final ReplySource source;
    private final CallBudget budget;
    private final FailedCalls failedCalls;
    private final OutputPrecision precision;

    /** The replies that {@link #evaluateWith} has fixed for a block, while the formulas over this model evaluate it. */
    private final Map<Block, List<Reply>> prefetched = new ConcurrentHashMap<>();

    private volatile Function<double[], String> describe = Arrays::toString;

    /** Wraps a model. A failed call throws where it is fatal, and otherwise gives NaN. */
    public JournaledModel(Model model, ReplySource source, CallBudget budget, FailedCalls failedCalls) {
        this(
                model,
                source,
                budget,
                failedCalls,
                new OutputPrecision(model.outputs().size()));
    }

    private JournaledModel(
            Model model, ReplySource source, CallBudget budget, FailedCalls failedCalls, OutputPrecision precision) {
        this.model = model;
        this.program = model.ability(Program.class);
        this.source = source;
        this.budget = budget;
        this.failedCalls = failedCalls;
        this.precision = precision;
    }

    /** The same model with the replies of another design. What either learns of the outputs' digits serves both. */
    public JournaledModel with(ReplySource other) {
        return new JournaledModel(model, other, budget, failedCalls, precision);
    }

    /**
     * Gets the replies at points that the budget has been charged for, and corrects its counts for reused and
     * unanswered calls.
     */
    public List<Reply> call(Block x, Names variables) {
        describe = variables::describe;
        List<Reply> replies = fetch(points(x), false, budget::settle);
        if (program().isPresent()) {
            replies.forEach(precision::observe);
        }
        return replies;
    }

    /** Runs an evaluation of x in which this model answers with these replies, and makes no call. */
    public void evaluateWith(Block x, List<Reply> replies, Runnable evaluation) {
        prefetched.put(x, replies);
        try {
            evaluation.run();
        } finally {
            prefetched.remove(x);
        }
    }

    public Optional<Program> program() {
        return program;
    }

    /**
     * The reply at a point, followed by one reply for each output in which that output is shifted by its rounding
     * error.
     */
    public List<Reply> perturbedReplies(double[] x) {
        Reply reply = fetch(List.of(x), false, ReplySource.CallAccount.NONE).get(0);
        double[] errors = precision.errors(reply.values());
        List<Reply> replies = new ArrayList<>(List.of(reply));
        for (int k = 0; k < errors.length; k++) {
            double[] values = reply.values();
            values[k] += errors[k];
            replies.add(Reply.of(values, errors));
        }
        return replies;
    }

    /** The message for a failed call. */
    public String explain(double[] x, String failure) {
        return program().isPresent() ? "the program failed at " + describe.apply(x) + ": " + failure : failure;
    }

    /** What the model threw at a point whose call failed, if that is known. */
    public @Nullable Throwable cause(double[] x) {
        return source.cause(x);
    }

    private static List<double[]> points(Block x) {
        return IntStream.range(0, x.size()).mapToObj(x::point).toList();
    }

    private List<Reply> fetch(List<double[]> points, boolean gradients, ReplySource.CallAccount account) {
        List<Optional<Reply>> replies = source.fetch(points, gradients, account);
        for (int k = 0; k < replies.size() && failedCalls.areFatal(); k++) {
            Optional<String> failure = replies.get(k).flatMap(Reply::failure);
            if (failure.isPresent()) {
                throw new ModelFailedException(explain(points.get(k), failure.get()), cause(points.get(k)));
            }
        }
        return replies.stream()
                .map(reply -> reply.orElseThrow(() -> new BetapointException("the executor left a call unanswered")))
                .toList();
    }

    /** What the user can do about a failed call that has ended the analysis. It starts with a line break. */
    public String advice() {
        return program().isEmpty()
                ? ""
                : source.journalPath()
                                .map(path -> "\n  finished calls are kept in the journal " + path)
                                .orElse("")
                        + "\n  --on-error fail would count such calls as failures of the structure, and"
                        + " --on-error bound both ways";
    }

    @Override
    public Names outputs() {
        return model.outputs();
    }

    @Override
    public Evaluator evaluator(int capacity) {
        double[] none = new double[outputs().size()];
        Arrays.fill(none, Double.NaN);
        return (x, y) -> {
            // Only the chain rule evaluates points that were not prefetched. It needs the gradient next, so one run
            // fetches both.
            List<Reply> replies = prefetched.containsKey(x)
                    ? prefetched.get(x)
                    : fetch(points(x), hasGradients(), ReplySource.CallAccount.NONE);
            for (int s = 0; s < x.size(); s++) {
                y.setPoint(
                        s,
                        replies.get(s).failure().isPresent()
                                ? none
                                : replies.get(s).values());
            }
        };
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        if (type == JournaledModel.class) {
            return Optional.of(type.cast(this));
        }
        if (type == Differentiable.class && hasGradients()) {
            return Optional.of(type.cast((Differentiable) this::gradient));
        }
        return model.ability(type);
    }

    private boolean hasGradients() {
        return program().filter(Program::hasGradients).isPresent();
    }

    private double[] gradient(double[] x, double[] weights) {
        Reply reply = fetch(List.of(x), true, ReplySource.CallAccount.NONE).get(0);
        return weightedGradient(reply, weights, x.length);
    }

    /** The gradient of the weighted sum of a program's outputs, by so many variables. It is NaN if the call failed. */
    public static double[] weightedGradient(Reply reply, double[] weights, int variables) {
        double[] sum = new double[variables];
        if (reply.failure().isPresent()) {
            Arrays.fill(sum, Double.NaN);
        }
        double[][] gradients = reply.gradients();
        for (int k = 0; k < gradients.length; k++) {
            sum = weights[k] == 0 ? sum : Vectors.plus(sum, weights[k], gradients[k]);
        }
        return sum;
    }

    @Override
    public Optional<String> explain(double[] x) {
        return model.explain(x);
    }

    @Override
    public void close() {
        model.close();
    }
}
