package io.betapoint.api;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A model in Java code that gives several named outputs from one run. A problem's limit states, formulas, objective and
 * constraints use the outputs by name. Immutable.
 */
public final class JavaModel {
    private final Names outputs;
    private @Nullable Function<Point, double[]> function;
    private @Nullable Function<Points, double[][]> batch;
    private @Nullable Function<Point, double[][]> gradients;
    private @Nullable Function<Point, double[][]> designGradients;
    private @Nullable Lock lock;
    private String version = "";

    private JavaModel(Names outputs) {
        if (outputs.size() == 0) {
            throw new BadInputException(Place.NONE, "a model needs at least one output");
        }
        outputs.symbols().forEach(output -> ProblemParts.requireName(output.name(), Spec.of(null)));
        this.outputs = outputs;
    }

    /** A function of one point, which returns the outputs in their order, with arrays written out. */
    public static JavaModel of(Names outputs, Function<Point, double[]> function) {
        JavaModel model = new JavaModel(outputs);
        model.function = Objects.requireNonNull(function);
        return model;
    }

    /**
     * A function of all the points that are wanted at once. It returns a row for each output, with one entry a point.
     */
    public static JavaModel ofBatch(Names outputs, Function<Points, double[][]> batch) {
        JavaModel model = new JavaModel(outputs);
        model.batch = Objects.requireNonNull(batch);
        return model;
    }

    /**
     * Adds the exact derivatives by the physical variables: a row for each output, in the order of
     * {@link Point#values}.
     */
    public JavaModel withGradients(Function<Point, double[][]> derivatives) {
        JavaModel model = copy();
        model.gradients = Objects.requireNonNull(derivatives);
        return model;
    }

    /** Adds a row for each output of what {@link JavaLimitState#withDesignGradient} describes. */
    public JavaModel withDesignGradients(Function<Point, double[][]> derivatives) {
        JavaModel model = copy();
        model.designGradients = Objects.requireNonNull(derivatives);
        return model;
    }

    /** As {@link JavaLimitState#notThreadSafe}. */
    public JavaModel notThreadSafe() {
        JavaModel model = copy();
        model.lock = lock == null ? new ReentrantLock() : lock;
        return model;
    }

    /** Names the state of the code, which cannot be compared. A journal reuses calls only under the same version. */
    public JavaModel withVersion(String text) {
        JavaModel model = copy();
        model.version = Objects.requireNonNull(text);
        return model;
    }

    private JavaModel copy() {
        JavaModel copy = new JavaModel(outputs);
        copy.function = function;
        copy.batch = batch;
        copy.gradients = gradients;
        copy.designGradients = designGradients;
        copy.lock = lock;
        copy.version = version;
        return copy;
    }

    public Names outputs() {
        return outputs;
    }

    /** Empty where there is a {@link #batch}. */
    public Optional<Function<Point, double[]>> function() {
        return Optional.ofNullable(function);
    }

    public Optional<Function<Points, double[][]>> batch() {
        return Optional.ofNullable(batch);
    }

    public Optional<Function<Point, double[][]>> gradients() {
        return Optional.ofNullable(gradients);
    }

    public Optional<Function<Point, double[][]>> designGradients() {
        return Optional.ofNullable(designGradients);
    }

    /** The lock to hold while calling code that is not thread-safe. Empty if the code is thread-safe. */
    public Optional<Lock> lock() {
        return Optional.ofNullable(lock);
    }

    /** What stands for the code as a problem's {@code model}, and so in the identity of a journal. */
    Spec toSpec() {
        Map<String, Object> form = new LinkedHashMap<>();
        form.put("provider", "host program");
        form.put(
                "outputs",
                outputs.symbols().stream()
                        .map(output -> output.name() + (output.array() ? "[" + output.size() + "]" : ""))
                        .toList());
        form.put("version", version);
        return Spec.of(form);
    }
}
