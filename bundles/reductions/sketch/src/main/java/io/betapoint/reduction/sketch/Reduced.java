package io.betapoint.reduction.sketch;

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

/** The limit state that the method is given: one response, or a system of them. */
final class Reduced implements LimitState {
    private final Slice whole;
    private final List<Response> responses;
    private final List<double[]> starts;
    private final Optional<Modes> system;
    private final List<List<Integer>> cutSets;
    private final double[] start;

    /** Takes each response's approximate design point, and the index of the one at which a search should start. */
    Reduced(Slice whole, List<Response> responses, List<double[]> starts, int leading) {
        this.whole = whole;
        this.responses = responses;
        this.starts = starts;
        this.system = whole.probe().g().ability(Modes.class);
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
                responses.stream().map(mode -> mode.values(points)).toList();
        return IntStream.range(0, points.size())
                .mapToDouble(k -> modes.get(deciding(mode -> modes.get(mode)[k]))[k])
                .toArray();
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        return Vectors.select(responses.get(deciding(u)).gradient(u), variables);
    }

    @Override
    public double[][] hessian(double[] u, int[] variables) {
        double[][] hessian = responses.get(deciding(u)).hessian(u);
        return Arrays.stream(variables)
                .mapToObj(row -> Vectors.select(hessian[row], variables))
                .toArray(double[][]::new);
    }

    @Override
    public double precision(double[] u) {
        return responses.get(deciding(u)).slice().precision(u);
    }

    @Override
    public double step(double[] u) {
        return responses.get(deciding(u)).slice().step(u);
    }

    @Override
    public Evaluator evaluator(int capacity) {
        int first = system.isPresent() ? 1 : 0;
        Block values = Block.of(first + responses.size(), capacity);
        Evaluator real = whole.evaluator(capacity);
        return (points, outputs) -> {
            real.evaluate(points, values);
            for (int s = 0; s < points.size(); s++) {
                int sample = s;
                double[] y = points.point(s);
                for (int mode = 0; mode < responses.size(); mode++) {
                    values.row(first + mode)[s] += responses.get(mode).added(y);
                }
                values.row(0)[s] = values.row(first + deciding(mode -> values.row(first + mode)[sample]))[s];
            }
            for (int row = 0; row < Math.min(outputs.variables(), values.variables()); row++) {
                System.arraycopy(values.row(row), 0, outputs.row(row), 0, points.size());
            }
        };
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return system.filter(modes -> type == Modes.class)
                .map(modes -> type.cast(new ReducedModes(modes.names(), cutSets, this)));
    }

    /** The index of the mode whose value is the system's at a point. */
    int deciding(double[] y) {
        return responses.size() == 1 ? 0 : deciding(mode -> responses.get(mode).value(y));
    }

    private int deciding(IntToDoubleFunction value) {
        return deciding(cutSets, value);
    }

    /** The mode with the least, over the cut sets, of each set's largest value. */
    static int deciding(List<List<Integer>> cutSets, IntToDoubleFunction value) {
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

    private record ReducedModes(List<String> names, List<List<Integer>> cutSets, Reduced system) implements Modes {
        @Override
        public LimitState mode(int index) {
            Response response = system.responses.get(index);
            return new Reduced(response.slice(), List.of(response), List.of(system.starts.get(index)), 0);
        }
    }
}
