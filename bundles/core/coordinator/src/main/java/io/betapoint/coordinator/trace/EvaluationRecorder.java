package io.betapoint.coordinator.trace;

import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.Seeds;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Records a bounded sample of the points and Hessians that a method evaluates, for the report's plots. */
final class EvaluationRecorder {
    /** Points of each kind. A scatter plot shows no more with more of them, and the report stays small. */
    private static final int MAX_POINTS = 600;
    /** Bounds the points of each kind at 32 MB in many dimensions. */
    private static final int MAX_COORDINATES = 8_000_000;
    /** Only the latest are kept, since a method takes its Hessians at the design points, and those are few. */
    private static final int MAX_HESSIANS = 8;
    /** Bounds each recorded Hessian at 2 MB. */
    private static final int MAX_HESSIAN_VARIABLES = 500;

    /**
     * Safe and failed points are sampled separately, since a rare failure would never be among a few hundred of all
     * points.
     */
    final RankedPoints safe;

    final RankedPoints failed;

    /** In two variables, the points of least |g|, which outline the limit state itself. */
    final RankedPoints nearest;

    private final boolean twoDimensional;
    private final Deque<RecordedHessian> hessians = new ArrayDeque<>();
    private long asked;

    EvaluationRecorder(int dimension) {
        int capacity = Math.min(MAX_POINTS, MAX_COORDINATES / dimension);
        safe = new RankedPoints(capacity);
        failed = new RankedPoints(capacity);
        nearest = new RankedPoints(capacity);
        twoDimensional = dimension == 2;
    }

    /** Wraps g in a proxy, so that every method reaches g unchanged, {@code equals} included. */
    LimitState watch(LimitState g) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            try {
                return recordAnswer(method.getName(), arguments, method.invoke(g, arguments));
            } catch (InvocationTargetException e) {
                throw Objects.requireNonNullElse(e.getCause(), e);
            }
        };
        return (LimitState)
                Proxy.newProxyInstance(LimitState.class.getClassLoader(), new Class<?>[] {LimitState.class}, handler);
    }

    /** The latest Hessian that was computed at this point. */
    Optional<RecordedHessian> hessianAt(double[] u) {
        return hessians.stream().filter(recorded -> recorded.isAt(u)).findFirst();
    }

    private Object recordAnswer(String methodName, Object[] arguments, Object answer) {
        switch (methodName) {
            case "value" -> record(List.of(arguments[0]), new double[] {(Double) answer});
            case "values" -> record((List<?>) arguments[0], (double[]) answer);
            case "hessian" -> record(arguments, (double[][]) answer);
            case "evaluator" -> {
                return watch((Evaluator) answer);
            }
            default -> {}
        }
        return answer;
    }

    private Evaluator watch(Evaluator evaluator) {
        return (u, values) -> {
            evaluator.evaluate(u, values);
            double[] first = u.row(0);
            double[] g = values.row(0);
            IntFunction<double[]> points = u::point;
            for (int s = 0; s < u.size(); s++) {
                record(Double.doubleToRawLongBits(first[s]) + s, g[s], points, s);
            }
        };
    }

    private void record(List<?> points, double[] values) {
        IntFunction<double[]> point = k -> (double[]) points.get(k);
        for (int k = 0; k < values.length; k++) {
            record(asked++, values[k], point, k);
        }
    }

    private void record(long salt, double g, IntFunction<double[]> points, int index) {
        long rank = Seeds.derive(salt, Double.doubleToRawLongBits(g));
        RankedPoints side = g <= 0 ? failed : safe;
        if (side.wants(rank)) {
            side.offer(rank, new RecordedPoint(points.apply(index), g));
        }
        if (twoDimensional) {
            // Order by |g|, with the low bits replaced by the rank so that points of equal value get distinct keys.
            long depth = (Double.doubleToRawLongBits(Math.abs(g)) & ~0xffffffffL) | (rank >>> 32);
            if (nearest.wants(depth)) {
                nearest.offer(depth, new RecordedPoint(points.apply(index), g));
            }
        }
    }

    private void record(Object[] arguments, double[][] hessian) {
        if (hessian.length <= MAX_HESSIAN_VARIABLES) {
            double[] u = (double[]) arguments[0];
            int[] variables = arguments.length > 1
                    ? (int[]) arguments[1]
                    : IntStream.range(0, u.length).toArray();
            hessians.addFirst(new RecordedHessian(u, variables, hessian));
            if (hessians.size() > MAX_HESSIANS) {
                hessians.removeLast();
            }
        }
    }
}
