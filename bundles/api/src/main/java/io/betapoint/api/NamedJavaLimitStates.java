package io.betapoint.api;

import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Joins the limit states of a system that are Java code into one model, which has an output for each. */
final class NamedJavaLimitStates {
    private NamedJavaLimitStates() {}

    /** A limit state and the output behind it cannot share a name. */
    static String output(String mode) {
        return "_java_" + mode;
    }

    static JavaModel model(Map<String, JavaLimitState> modes) {
        Names outputs = Names.of(
                modes.keySet().stream().map(NamedJavaLimitStates::output).toArray(String[]::new));
        List<JavaLimitState> all = List.copyOf(modes.values());
        JavaModel model = all.stream().anyMatch(code -> code.batch().isPresent())
                ? JavaModel.ofBatch(outputs, points -> rows(all, code -> values(code, points)))
                : JavaModel.of(
                        outputs,
                        point -> all.stream()
                                .mapToDouble(code -> locked(
                                        code,
                                        () -> code.function().orElseThrow().applyAsDouble(point)))
                                .toArray());
        if (all.stream().allMatch(code -> code.gradient().isPresent())) {
            model = model.withGradients(
                    point -> rows(all, code -> code.gradient().orElseThrow().apply(point)));
        }
        if (all.stream().allMatch(code -> code.designGradient().isPresent())) {
            model = model.withDesignGradients(point ->
                    rows(all, code -> code.designGradient().orElseThrow().apply(point)));
        }
        return all.stream().anyMatch(code -> code.lock().isPresent()) ? model.notThreadSafe() : model;
    }

    private static double[][] rows(List<JavaLimitState> all, Function<JavaLimitState, double[]> row) {
        return all.stream().map(code -> locked(code, () -> row.apply(code))).toArray(double[][]::new);
    }

    private static double[] values(JavaLimitState code, Points points) {
        return code.batch().isPresent()
                ? code.batch().get().apply(points)
                : IntStream.range(0, points.size())
                        .mapToObj(points::point)
                        .mapToDouble(code.function().orElseThrow())
                        .toArray();
    }

    private static <T> T locked(JavaLimitState code, Supplier<T> call) {
        code.lock().ifPresent(Lock::lock);
        try {
            return call.get();
        } finally {
            code.lock().ifPresent(Lock::unlock);
        }
    }
}
