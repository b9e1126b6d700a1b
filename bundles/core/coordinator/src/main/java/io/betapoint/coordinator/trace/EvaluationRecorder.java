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

/** Sees what a method asks of g(u), and keeps a bounded part of the answers. */
final class EvaluationRecorder {
    private static final int MOST_POINTS = 600;
    private static final int MOST_NUMBERS = 8_000_000;
    private static final int MOST_BENDS = 8;
    private static final int WIDEST_BEND = 500;

    /** Apart, since a rare failure would never be among a few hundred of all points. */
    final RankedPoints safe;

    final RankedPoints failed;

    /** In two variables, the points of least |g|, which outline the limit state itself. */
    final RankedPoints nearest;

    private final boolean plane;
    private final Deque<RecordedHessian> bends = new ArrayDeque<>();
    private long asked;

    EvaluationRecorder(int dimension) {
        int most = Math.min(MOST_POINTS, MOST_NUMBERS / dimension);
        safe = new RankedPoints(most);
        failed = new RankedPoints(most);
        nearest = new RankedPoints(most);
        plane = dimension == 2;
    }

    /** A proxy, so that everything else reaches g as it would have, {@code equals} included. */
    LimitState watch(LimitState g) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            try {
                return seen(method.getName(), arguments, method.invoke(g, arguments));
            } catch (InvocationTargetException e) {
                throw Objects.requireNonNullElse(e.getCause(), e);
            }
        };
        return (LimitState)
                Proxy.newProxyInstance(LimitState.class.getClassLoader(), new Class<?>[] {LimitState.class}, handler);
    }

    /** The latest second derivatives that were taken there. */
    Optional<RecordedHessian> bendAt(double[] u) {
        return bends.stream().filter(bend -> bend.isAt(u)).findFirst();
    }

    private Object seen(String question, Object[] arguments, Object answer) {
        switch (question) {
            case "value" -> see(List.of(arguments[0]), new double[] {(Double) answer});
            case "values" -> see((List<?>) arguments[0], (double[]) answer);
            case "hessian" -> see(arguments, (double[][]) answer);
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
                see(Double.doubleToRawLongBits(first[s]) + s, g[s], points, s);
            }
        };
    }

    private void see(List<?> points, double[] values) {
        IntFunction<double[]> point = k -> (double[]) points.get(k);
        for (int k = 0; k < values.length; k++) {
            see(asked++, values[k], point, k);
        }
    }

    private void see(long salt, double g, IntFunction<double[]> points, int index) {
        long rank = Seeds.derive(salt, Double.doubleToRawLongBits(g));
        RankedPoints side = g <= 0 ? failed : safe;
        if (side.wants(rank)) {
            side.offer(rank, new RecordedPoint(points.apply(index), g));
        }
        if (plane) {
            // The last digits give way to the rank, so that equal values do not displace each other.
            long depth = (Double.doubleToRawLongBits(Math.abs(g)) & ~0xffffffffL) | (rank >>> 32);
            if (nearest.wants(depth)) {
                nearest.offer(depth, new RecordedPoint(points.apply(index), g));
            }
        }
    }

    private void see(Object[] arguments, double[][] hessian) {
        if (hessian.length <= WIDEST_BEND) {
            double[] u = (double[]) arguments[0];
            int[] variables = arguments.length > 1
                    ? (int[]) arguments[1]
                    : IntStream.range(0, u.length).toArray();
            bends.addFirst(new RecordedHessian(u, variables, hessian));
            if (bends.size() > MOST_BENDS) {
                bends.removeLast();
            }
        }
    }
}
