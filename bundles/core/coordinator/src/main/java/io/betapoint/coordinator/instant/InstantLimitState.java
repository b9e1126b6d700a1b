package io.betapoint.coordinator.instant;

import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.coordinator.evaluation.SystemModes;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * g at one time and with one set of pulses. It keeps the entries that the instant fixes as variables without effect,
 * so that all instants share one space.
 */
final class InstantLimitState implements LimitState {
    private final LimitState g;
    private final InstantSpace space;
    private final GaussianMap map;
    private final double time;
    private final long acting;

    InstantLimitState(LimitState g, InstantSpace space, GaussianMap map, double time, long acting) {
        this.g = g;
        this.space = space;
        this.map = map;
        this.time = time;
        this.acting = acting;
    }

    private double[] point(double[] v) {
        return space.fix(map.apply(v), time, acting);
    }

    @Override
    public int dimension() {
        return space.dimension();
    }

    @Override
    public double[] values(List<double[]> points) {
        return g.values(points.stream().map(this::point).toList());
    }

    /** The entries of u whose derivatives make up those by these entries of v. */
    private int[] needed(int[] variables) {
        BitSet needed = new BitSet();
        Arrays.stream(variables).forEach(needed::set);
        if (Arrays.stream(variables).anyMatch(map::moves)) {
            IntStream.range(0, dimension()).filter(map::moves).forEach(needed::set);
        }
        Arrays.stream(space.fixed(acting)).forEach(needed::clear);
        return needed.stream().toArray();
    }

    private double[] byV(double[] byU, int[] needed, int[] variables) {
        return Vectors.select(map.scale(Vectors.replace(new double[dimension()], needed, byU)), variables);
    }

    @Override
    public double[] gradient(double[] v, int[] variables) {
        int[] needed = needed(variables);
        return needed.length == 0 ? new double[variables.length] : byV(g.gradient(point(v), needed), needed, variables);
    }

    @Override
    public double[][] hessian(double[] v, int[] variables) {
        int[] needed = needed(variables);
        double[][] half = Arrays.stream(needed.length == 0 ? new double[0][] : g.hessian(point(v), needed))
                .map(row -> byV(row, needed, variables))
                .toArray(double[][]::new);
        return IntStream.range(0, variables.length)
                .mapToObj(
                        j -> byV(Arrays.stream(half).mapToDouble(row -> row[j]).toArray(), needed, variables))
                .toArray(double[][]::new);
    }

    @Override
    public Evaluator evaluator(int capacity) {
        Evaluator inner = g.evaluator(capacity);
        Block u = Block.of(dimension(), capacity);
        int[] fixed = space.fixed(acting);
        double[] values = space.fix(new double[dimension()], time, acting);
        return (v, outputs) -> {
            u.resize(v.size());
            for (int i = 0; i < dimension(); i++) {
                System.arraycopy(v.row(i), 0, u.row(i), 0, v.size());
            }
            map.apply(u);
            for (int i : fixed) {
                Arrays.fill(u.row(i), values[i]);
            }
            inner.evaluate(u, outputs);
        };
    }

    @Override
    public double precision(double[] v) {
        return g.precision(point(v));
    }

    @Override
    public double step(double[] v) {
        return g.step(point(v));
    }

    /** Any other ability speaks of the problem's own variables, which differ from those of an instant. */
    @Override
    public <T> Optional<T> ability(Class<T> type) {
        if (type == Modes.class) {
            return g.ability(Modes.class)
                    .map(modes -> type.cast(new SystemModes(
                            modes.names(),
                            modes.cutSets(),
                            IntStream.range(0, modes.names().size())
                                    .mapToObj(k -> space.at(modes.mode(k), map, time, acting))
                                    .toList())));
        }
        return type == Inexpensive.class ? g.ability(type) : Optional.empty();
    }
}
