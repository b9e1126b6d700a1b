package io.betapoint.coordinator.observation;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.coordinator.evaluation.SystemModes;
import io.betapoint.coordinator.likelihood.LikelihoodFactor.Form;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Failure together with the observations, as a parallel system that any method takes. An inequality is a member of
 * every cut set. Any other likelihood is the member that a further variable u0 is below an {@link AcceptanceBound}.
 */
public final class ObservedFailure implements LimitState {
    /** A difference of exact gradients over this step has about three digits, as a curvature needs. */
    private static final double HESSIAN_STEP = 1e-3;

    /** The members are joined point by point, which takes about as long as this many operations of a formula. */
    private static final long OPERATIONS_PER_POINT = 2000;

    private final LimitState g;
    private final double time;
    private final PosteriorWeight weight;
    private final List<ObservedQuantity> inequalities;
    private final AcceptanceBound acceptance;
    private final int modes;
    private final List<List<Integer>> cutSets;

    /** The member that this limit state stands for, or -1 for the whole system. */
    private final int member;

    /** @param g the limit state at a time, as a function of the v that the weight's map takes to u */
    public ObservedFailure(LimitState g, double time, PosteriorWeight weight) {
        this(g, time, weight, -1);
    }

    private ObservedFailure(LimitState g, double time, PosteriorWeight weight, int member) {
        this.g = g;
        this.time = time;
        this.weight = weight;
        this.member = member;
        inequalities = weight.likelihood()
                .of(factor -> factor.form() == Form.INEQUALITY)
                .quantities();
        acceptance = new AcceptanceBound(weight);
        Optional<Modes> named = g.ability(Modes.class);
        modes = named.map(system -> system.names().size()).orElse(1);
        cutSets = named.map(Modes::cutSets).orElse(List.of(List.of(0))).stream()
                .map(set -> Stream.concat(
                                set.stream(), IntStream.range(modes, members()).boxed())
                        .toList())
                .toList();
    }

    private int members() {
        return modes + inequalities.size() + (acceptance.isNeeded() ? 1 : 0);
    }

    @Override
    public int dimension() {
        return g.dimension() + (acceptance.isNeeded() ? 1 : 0);
    }

    private double[] withoutU0(double[] point) {
        return Arrays.copyOf(point, g.dimension());
    }

    private double[] toU(double[] point) {
        return weight.map().apply(withoutU0(point));
    }

    private LimitState mode(int index) {
        return g.ability(Modes.class).map(system -> system.mode(index)).orElse(g);
    }

    @Override
    public double[] values(List<double[]> points) {
        if (member >= 0) {
            return values(
                    member,
                    points,
                    quantity -> quantity.function()
                            .values(points.stream().map(this::toU).toList()));
        }
        double[][] all = new double[members()][];
        Arrays.setAll(all, k -> member(k).values(points));
        return IntStream.range(0, points.size())
                .mapToDouble(s -> all[governing(k -> all[k][s])][s])
                .toArray();
    }

    private double[] values(int index, List<double[]> points, Function<ObservedQuantity, double[]> quantities) {
        if (index < modes) {
            return mode(index).values(points.stream().map(this::withoutU0).toList());
        }
        if (index - modes < inequalities.size()) {
            return Vectors.times(-1, quantities.apply(inequalities.get(index - modes)));
        }
        double[] bounds = acceptance.bounds(points.stream().map(this::toU).toList(), quantities);
        return IntStream.range(0, bounds.length)
                .mapToDouble(s -> points.get(s)[g.dimension()] - bounds[s])
                .toArray();
    }

    /** The member whose value is the system's: the largest of the cut set whose largest is least. */
    private int governing(IntToDoubleFunction values) {
        int least = -1;
        for (List<Integer> set : cutSets) {
            int largest = set.get(0);
            for (int k : set) {
                largest = Double.compare(values.applyAsDouble(k), values.applyAsDouble(largest)) > 0 ? k : largest;
            }
            least = least < 0 || values.applyAsDouble(largest) < values.applyAsDouble(least) ? largest : least;
        }
        return least;
    }

    private ObservedFailure member(int index) {
        return new ObservedFailure(g, time, weight, index);
    }

    private int memberAt(double[] point) {
        return member >= 0 ? member : governing(k -> member(k).value(point));
    }

    @Override
    public double[] gradient(double[] point, int[] variables) {
        int index = memberAt(point);
        double[] all = new double[dimension()];
        if (index < modes) {
            int[] own = Arrays.stream(variables).filter(i -> i < g.dimension()).toArray();
            all = Vectors.replace(all, own, mode(index).gradient(withoutU0(point), own));
        } else if (index - modes < inequalities.size()) {
            double[] byU = inequalities.get(index - modes).function().gradient(toU(point));
            all = Arrays.copyOf(Vectors.times(-1, weight.map().scale(byU)), all.length);
        } else {
            all = Arrays.copyOf(Vectors.times(-1, weight.map().scale(acceptance.gradient(toU(point)))), all.length);
            all[g.dimension()] = 1;
        }
        return Vectors.select(all, variables);
    }

    @Override
    public double[][] hessian(double[] point, int[] variables) {
        LimitState active = member(memberAt(point));
        double step = Math.max(HESSIAN_STEP, Math.sqrt(step(point)) / 2);
        double[] here = active.gradient(point, variables);
        double[][] rows = Arrays.stream(variables)
                .mapToObj(i ->
                        active.gradient(Vectors.plus(point, step, OrthonormalBasis.axis(point.length, i)), variables))
                .map(there -> Vectors.times(1 / step, Vectors.plus(there, -1, here)))
                .toArray(double[][]::new);
        return IntStream.range(0, rows.length)
                .mapToObj(i -> IntStream.range(0, rows.length)
                        .mapToDouble(j -> (rows[i][j] + rows[j][i]) / 2)
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public Evaluator evaluator(int capacity) {
        // One call of the model also gives those of its quantities that were observed at the same time.
        Predicate<ObservedQuantity> sharesCall =
                quantity -> quantity.needsModel() && quantity.factor().time().orElse(0) == time;
        int firstMode = g.ability(Modes.class).isPresent() ? 1 : 0;
        int rows = weight.likelihood().quantities().stream()
                .filter(sharesCall)
                .mapToInt(quantity -> quantity.output().getAsInt() + 1)
                .reduce(firstMode + modes, Math::max);
        Evaluator model = g.evaluator(capacity);
        Block outputs = Block.of(rows, capacity);
        Map<ObservedQuantity, Evaluator> own = new HashMap<>();
        return (block, values) -> {
            List<double[]> points =
                    IntStream.range(0, block.size()).mapToObj(block::point).toList();
            Block u = Block.of(g.dimension(), block.size());
            IntStream.range(0, block.size()).forEach(s -> u.setPoint(s, toU(points.get(s))));
            Function<ObservedQuantity, double[]> quantities = quantity -> {
                if (sharesCall.test(quantity)) {
                    return outputs.row(quantity.output().getAsInt());
                }
                Block found = Block.of(1, u.size());
                own.computeIfAbsent(quantity, first -> first.function().evaluator(capacity))
                        .evaluate(u, found);
                return found.row(0);
            };
            Optional<NotANumberException> failure = attempt(model, block, outputs);
            double[][] all = new double[members()][];
            Arrays.setAll(all, k -> k < modes ? outputs.row(firstMode + k) : values(k, points, quantities));
            write(all, block.size(), values);
            if (failure.isPresent()) {
                throw failure.get();
            }
        };
    }

    /** A sampler that tolerates failed calls expects the whole block to be written before the exception. */
    private Optional<NotANumberException> attempt(Evaluator model, Block points, Block outputs) {
        try {
            model.evaluate(
                    Block.over(
                            IntStream.range(0, g.dimension())
                                    .mapToObj(points::row)
                                    .toArray(double[][]::new),
                            points.size()),
                    outputs);
            return Optional.empty();
        } catch (NotANumberException e) {
            return Optional.of(e);
        }
    }

    private void write(double[][] all, int size, Block values) {
        for (int s = 0; s < size; s++) {
            int slot = s;
            values.row(0)[s] = all[member >= 0 ? member : governing(k -> all[k][slot])][s];
        }
        for (int k = 0; member < 0 && k < all.length && k + 1 < values.variables(); k++) {
            System.arraycopy(all[k], 0, values.row(k + 1), 0, size);
        }
    }

    @Override
    public double precision(double[] point) {
        int index = memberAt(point);
        if (index < modes) {
            return mode(index).precision(withoutU0(point));
        }
        return index - modes < inequalities.size()
                ? inequalities.get(index - modes).function().precision(toU(point))
                : 0;
    }

    @Override
    public double step(double[] point) {
        return g.step(withoutU0(point));
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        if (member < 0 && type == Modes.class) {
            List<String> names =
                    new ArrayList<>(g.ability(Modes.class).map(Modes::names).orElse(List.of("limit_state")));
            IntStream.range(modes, members()).forEach(k -> names.add("observation " + (k - modes + 1)));
            return Optional.of(type.cast(new SystemModes(
                    names,
                    cutSets,
                    IntStream.range(0, members())
                            .<LimitState>mapToObj(this::member)
                            .toList())));
        }
        return g.ability(Inexpensive.class)
                .filter(any -> member < 0 && type == Inexpensive.class)
                .map(formula -> type.cast((Inexpensive) () -> 2 * formula.operations() + OPERATIONS_PER_POINT));
    }
}
