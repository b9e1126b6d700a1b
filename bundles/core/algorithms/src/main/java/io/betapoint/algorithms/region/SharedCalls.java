package io.betapoint.algorithms.region;

import io.betapoint.algorithms.designpoint.CachingLimitState;
import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Calls the model through the limit state's cache, for {@code --batch}. Points that will probably be wanted next can
 * then fill the free slots of a round, and asking for them later costs nothing.
 */
final class SharedCalls {
    private final LimitState g;
    private final Context context;
    private final Supplier<List<Runnable>> background;
    private final List<Runnable> expected = new ArrayList<>();
    private final List<double[]> required = new ArrayList<>();
    private @Nullable NotANumberException undefined;

    /** Takes {@code background} work, whose next calls go into the free slots of every round. */
    SharedCalls(LimitState g, Context context, Supplier<List<Runnable>> background) {
        this.background = background;
        this.g = CachingLimitState.unwrap(g);
        this.context = context;
    }

    /** Lets these points go out with the next ones that are asked for, after those that were expected before. */
    void expect(int count, IntFunction<double[]> points) {
        expected.add(() -> g.values(listOf(count, points)));
    }

    /** Sends these points out with the next ones that are asked for, even if that takes a further round. */
    void require(int count, IntFunction<double[]> points) {
        required.addAll(listOf(count, points));
    }

    /** The model's error at the first point that had no value. */
    Optional<NotANumberException> undefined() {
        return Optional.ofNullable(undefined);
    }

    /** For each point, g followed by the modes of a system; or NaN where the model has no value. */
    double[][] outputs(int count, IntFunction<double[]> points) {
        if (count == 0) {
            return new double[0][];
        }
        List<double[]> all = listOf(count, points);
        List<Runnable> requests = new ArrayList<>(background.get());
        requests.addAll(expected);
        expected.clear();
        List<double[]> more = List.copyOf(required);
        required.clear();
        requests.add(0, () -> g.values(listOf(count + more.size(), k -> k < count ? all.get(k) : more.get(k - count))));
        context.prefetch(requests);
        return all.stream().map(this::outputs).toArray(double[][]::new);
    }

    private double[] outputs(double[] u) {
        try {
            return CallArchive.cachedOutputs(g, u);
        } catch (NotANumberException e) {
            undefined = undefined == null ? e : undefined;
            double[] none = new double[BatchEvaluator.outputs(g)];
            Arrays.fill(none, Double.NaN);
            return none;
        }
    }

    /** The points are made on request, since those of a gradient in many variables would fill the memory. */
    private static List<double[]> listOf(int count, IntFunction<double[]> points) {
        return new AbstractList<>() {
            @Override
            public double[] get(int index) {
                return points.apply(index);
            }

            @Override
            public int size() {
                return count;
            }
        };
    }
}
