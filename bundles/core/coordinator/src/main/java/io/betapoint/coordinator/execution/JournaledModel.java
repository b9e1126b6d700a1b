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
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A model whose calls go through a journal and an executor. It is its own ability, so formulas over it pass it on. */
public final class JournaledModel implements Model {
    private final ModelCaller callee;
    private final CallDispatcher dispatch;
    private final CallBudget meter;
    private final boolean bounded;
    private final OutputPrecision digits;

    /** The replies to blocks that are on their way here through the problem's formulas. */
    private final Map<Block, List<Reply>> served = new ConcurrentHashMap<>();

    private volatile Function<double[], String> describe = Arrays::toString;

    /** Unless errors are bounded, a failed call is thrown. */
    public JournaledModel(ModelCaller callee, CallDispatcher dispatch, CallBudget meter, boolean bounded) {
        this.callee = callee;
        this.dispatch = dispatch;
        this.meter = meter;
        this.bounded = bounded;
        this.digits = new OutputPrecision(outputs().size());
    }

    /** Answers points that the meter has been charged for, and tells it which were not paid for after all. */
    public List<Reply> pay(Block x, Names variables) {
        describe = variables::describe;
        List<Reply> replies = fetch(points(x), false, meter::settle);
        if (program().isPresent()) {
            replies.forEach(digits::observe);
        }
        return replies;
    }

    /** Runs an evaluation of x in which this model answers with these replies, and makes no call. */
    public void serve(Block x, List<Reply> replies, Runnable evaluation) {
        served.put(x, replies);
        try {
            evaluation.run();
        } finally {
            served.remove(x);
        }
    }

    public Optional<Program> program() {
        return callee.program();
    }

    /** The reply at a point, followed by one for each output in which that is off by as much as rounding allows. */
    public List<Reply> roundings(double[] x) {
        Reply reply = fetch(List.of(x), false, (reused, unanswered) -> {}).get(0);
        double[] errors = digits.errors(reply.values());
        List<Reply> replies = new ArrayList<>(List.of(reply));
        for (int k = 0; k < errors.length; k++) {
            double[] values = reply.values();
            values[k] += errors[k];
            replies.add(Reply.of(values, errors));
        }
        return replies;
    }

    /** What to tell the user of a failed call. */
    public String explain(double[] x, String failure) {
        return program().isPresent() ? "the program failed at " + describe.apply(x) + ": " + failure : failure;
    }

    private static List<double[]> points(Block x) {
        return IntStream.range(0, x.size()).mapToObj(x::point).toList();
    }

    private List<Reply> fetch(List<double[]> points, boolean gradients, CallDispatcher.Account account) {
        List<Optional<Reply>> replies = dispatch.fetch(points, gradients, account);
        for (int k = 0; k < replies.size() && !bounded; k++) {
            Optional<String> failure = replies.get(k).flatMap(Reply::failure);
            if (failure.isPresent()) {
                throw new ModelFailedException(explain(points.get(k), failure.get()) + advice(), null);
            }
        }
        return replies.stream()
                .map(reply -> reply.orElseThrow(() -> new BetapointException("the executor left a call unanswered")))
                .toList();
    }

    private String advice() {
        return program().isEmpty()
                ? ""
                : dispatch.journal()
                                .path()
                                .map(path -> "\n  finished calls are kept in the journal " + path)
                                .orElse("") + "\n  --on-error bound would go on, and count such calls both ways";
    }

    @Override
    public Names outputs() {
        return callee.model().outputs();
    }

    @Override
    public Evaluator evaluator(int capacity) {
        double[] none = new double[outputs().size()];
        Arrays.fill(none, Double.NaN);
        return (x, y) -> {
            // Only the chain rule asks unannounced, and the run for its gradient brings the values too.
            List<Reply> replies = served.containsKey(x)
                    ? served.get(x)
                    : fetch(points(x), hasGradients(), (reused, unanswered) -> {});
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
        return callee.model().ability(type);
    }

    private boolean hasGradients() {
        return program().filter(Program::hasGradients).isPresent();
    }

    private double[] gradient(double[] x, double[] weights) {
        Reply reply = fetch(List.of(x), true, (reused, unanswered) -> {}).get(0);
        double[] sum = new double[x.length];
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
        return callee.model().explain(x);
    }

    @Override
    public void close() {
        callee.model().close();
    }
}
