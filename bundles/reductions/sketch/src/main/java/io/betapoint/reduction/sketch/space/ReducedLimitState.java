package io.betapoint.reduction.sketch.space;

import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The limit state that the method is given: one reduced mode, or a system of them with the original cut sets. */
public final class ReducedLimitState implements LimitState {
    private final SubspaceSlice systemSlice;
    private final List<ReducedMode> reducedModes;
    private final List<double[]> starts;
    private final Optional<Modes> system;
    private final List<List<Integer>> cutSets;
    private final double[] start;

    /**
     * @param starts each mode's approximate design point
     * @param leading the index of the mode at whose design point a search should start
     */
    public ReducedLimitState(
            SubspaceSlice systemSlice, List<ReducedMode> reducedModes, List<double[]> starts, int leading) {
        this.systemSlice = systemSlice;
        this.reducedModes = reducedModes;
        this.starts = starts;
        this.system = systemSlice.probe().g().ability(Modes.class);
        this.cutSets = system.map(Modes::cutSets).orElse(List.of(List.of(0)));
        this.start = starts.get(leading);
    }

    @Override
    public int dimension() {
        return start.length;
    }

    @Override
    public double[] start() {
        return start.clone();
    }

    @Override
    public double[] values(List<double[]> points) {
        List<double[]> modes =
                reducedModes.stream().map(mode -> mode.values(points)).toList();
        return IntStream.range(0, points.size())
                .mapToDouble(k -> modes.get(governingMode(mode -> modes.get(mode)[k]))[k])
                .toArray();
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        return Vectors.select(reducedModes.get(governingMode(u)).gradient(u), variables);
    }

    @Override
    public double[][] hessian(double[] u, int[] variables) {
        double[][] hessian = reducedModes.get(governingMode(u)).hessian(u);
        return Arrays.stream(variables)
                .mapToObj(row -> Vectors.select(hessian[row], variables))
                .toArray(double[][]::new);
    }

    @Override
    public double precision(double[] u) {
        return reducedModes.get(governingMode(u)).slice().precision(u);
    }

    @Override
    public double step(double[] u) {
        return reducedModes.get(governingMode(u)).slice().step(u);
    }

    @Override
    public Evaluator evaluator(int capacity) {
        int first = system.isPresent() ? 1 : 0;
        Block values = Block.of(first + reducedModes.size(), capacity);
        Evaluator real = systemSlice.evaluator(capacity);
        return (points, outputs) -> {
            try {
                real.evaluate(points, values);
            } finally {
                // A caller may use the other values of a block in which one point has none.
                addRemainders(points, values, first);
                for (int row = 0; row < Math.min(outputs.variables(), values.variables()); row++) {
                    System.arraycopy(values.row(row), 0, outputs.row(row), 0, points.size());
                }
            }
        };
    }

    /** Adds its remainder to each mode, whose rows start at {@code first}, and finds g from them. */
    private void addRemainders(Block points, Block values, int first) {
        for (int s = 0; s < points.size(); s++) {
            int sample = s;
            double[] y = points.point(s);
            for (int mode = 0; mode < reducedModes.size(); mode++) {
                values.row(first + mode)[s] += reducedModes.get(mode).remainderValue(y);
            }
            if (!Double.isNaN(values.row(0)[s])) {
                values.row(0)[s] = values.row(first + governingMode(mode -> values.row(first + mode)[sample]))[s];
            }
        }
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return system.filter(modes -> type == Modes.class)
                .map(modes -> type.cast(new ReducedModes(modes.names(), cutSets, this)));
    }

    /** The index of the mode whose value is the system's at a point. */
    public int governingMode(double[] y) {
        return reducedModes.size() == 1
                ? 0
                : governingMode(mode -> reducedModes.get(mode).value(y));
    }

    private int governingMode(IntToDoubleFunction value) {
        return governingMode(cutSets, value);
    }

    /** The mode that gives the system's value, which is the minimum over the cut sets of each set's maximum. */
    public static int governingMode(List<List<Integer>> cutSets, IntToDoubleFunction value) {
        int least = -1;
        for (List<Integer> set : cutSets) {
            int largest = set.get(0);
            for (int mode : set) {
                largest = value.applyAsDouble(mode) > value.applyAsDouble(largest) ? mode : largest;
            }
            least = least < 0 || value.applyAsDouble(largest) < value.applyAsDouble(least) ? largest : least;
        }
        return least;
    }

    private record ReducedModes(List<String> names, List<List<Integer>> cutSets, ReducedLimitState system)
            implements Modes {
        @Override
        public LimitState mode(int index) {
            ReducedMode reducedMode = system.reducedModes.get(index);
            return new ReducedLimitState(
                    reducedMode.slice(), List.of(reducedMode), List.of(system.starts.get(index)), 0);
        }
    }
}
