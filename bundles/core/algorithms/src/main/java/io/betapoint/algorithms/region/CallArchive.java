package io.betapoint.algorithms.region;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.DesignPointCache;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Calls the model for a search, and keeps the calls so that the later stages can learn from them. */
public final class CallArchive {
    /** The archive stops growing at 80 MB, which leaves a default heap room for the model. */
    private static final int MAX_NUMBERS = 10_000_000;

    /** The points of one batch take at most 32 MB. */
    private static final int MAX_BATCH_NUMBERS = 4_000_000;

    /** This many points without a value show each of the few causes that a model has for it. */
    private static final int MAX_UNDEFINED = 100;

    private final LimitState g;
    private final Context context;
    private final int dimension;
    private final BatchEvaluator model;
    private final SharedCalls shared;
    private final RoundPolicy rounds;
    private final List<Observation> observations = new ArrayList<>();
    private final List<Observation> undefined = new ArrayList<>();
    private List<Runnable> background = List.of();

    /** Starts with the points that earlier searches have paid for. */
    CallArchive(LimitState g, Context context) {
        this(g, context, new BatchEvaluator(g, context));
        for (double[] u : g.ability(DesignPointCache.class)
                .map(DesignPointCache::evaluatedPoints)
                .orElse(List.of())) {
            keep(new Observation(u, cachedOutputs(g, u)));
        }
    }

    private CallArchive(LimitState g, Context context, BatchEvaluator model) {
        this.g = g;
        this.context = context;
        this.dimension = g.dimension();
        this.model = model;
        this.rounds = new RoundPolicy(context.analysis().batch());
        this.shared = new SharedCalls(g, context, () -> background);
    }

    /** An empty archive on the same model, for work that is tried ahead and then thrown away. */
    CallArchive scratch() {
        return new CallArchive(g, context, model);
    }

    /** Under {@code --batch}, lets the next calls of this work go out in the free slots of every round from now on. */
    void setBackground(List<Runnable> work) {
        background = work;
    }

    RoundPolicy rounds() {
        return rounds;
    }

    /** Under {@code --batch}, lets points that will probably be wanted go out with the next call, if there is room. */
    void expect(int count, IntFunction<double[]> points) {
        if (rounds.isShared()) {
            shared.expect(count, points);
        }
    }

    /** The same for points that are sure to be wanted, and that go out even if there is no room. */
    void require(int count, IntFunction<double[]> points) {
        if (rounds.isShared()) {
            shared.require(count, points);
        }
    }

    /** The wanted number of points for a batch, or as many as fit in memory. */
    static int batchSize(int wanted, int dimension) {
        return Math.max(1, Math.min(wanted, MAX_BATCH_NUMBERS / dimension));
    }

    static double[] cachedOutputs(LimitState g, double[] u) {
        DoubleStream modes = g.ability(Modes.class).stream()
                .flatMapToDouble(system -> IntStream.range(0, system.names().size())
                        .mapToDouble(k -> system.mode(k).value(u)));
        return DoubleStream.concat(DoubleStream.of(g.value(u)), modes).toArray();
    }

    /** The model's error at the first point that had no value. */
    public Optional<NotANumberException> firstError() {
        return model.undefined().or(shared::undefined);
    }

    /** The calls that had a value, without those that only served a difference. */
    public List<Observation> observations() {
        return Collections.unmodifiableList(observations);
    }

    /** The first calls at which the model had no value. */
    List<Observation> undefined() {
        return List.copyOf(undefined);
    }

    Observation call(double[] u) {
        return call(List.of(u)).get(0);
    }

    /** A point at which the model has no value gives an observation without one. */
    List<Observation> call(List<double[]> points) {
        double[][] outputs = callWithoutKeeping(points.size(), points::get);
        List<Observation> made = IntStream.range(0, outputs.length)
                .mapToObj(k -> new Observation(points.get(k), outputs[k]))
                .toList();
        made.forEach(this::keep);
        return made;
    }

    /** For each point, g followed by the modes of a system; or NaN where the model has no value. */
    public double[][] callWithoutKeeping(int count, IntFunction<double[]> points) {
        return rounds.isShared() ? shared.outputs(count, points) : model.probe(count, points);
    }

    private void keep(Observation call) {
        if (!call.hasValue() && undefined.size() < batchSize(MAX_UNDEFINED, dimension)) {
            undefined.add(call);
        }
        if (call.hasValue() && (long) observations.size() * dimension < MAX_NUMBERS) {
            observations.add(call);
        }
    }
}
