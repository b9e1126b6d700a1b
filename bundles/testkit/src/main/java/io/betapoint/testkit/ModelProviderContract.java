package io.betapoint.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.ModelProvider;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** What a {@link ModelProvider} must satisfy, shown on one small problem whose limit state the subclass knows. */
public abstract class ModelProviderContract extends ServiceContract {
    /** The points in a block, one fewer than its capacity, so that a model which ignores the block's size is caught. */
    private static final int POINTS = 3;

    /**
     * The step of the reference's central differences in standard space. Their error, of the order of its square, is
     * well below the tolerance.
     */
    private static final double DIFFERENCE_STEP = 1e-4;

    /**
     * The error allowed in a provider's own gradient, relative to g at the origin. It leaves room for that of the
     * reference.
     */
    private static final double EXACT_GRADIENT_TOLERANCE = 1e-6;

    /** The error allowed where the gradient comes from differences of the model's values, which may be rounded. */
    private static final double DIFFERENCE_GRADIENT_TOLERANCE = 1e-2;

    protected ModelProviderContract(ModelProvider provider) {
        this(Host.register(ModelProvider.class, provider));
    }

    /** Tests an installed provider, given by its name. */
    protected ModelProviderContract(String name) {
        super("model", name);
    }

    /** Returns the variables and a limit state that uses the model's outputs. The contract adds the model. */
    protected abstract Problem.Builder problem();

    /** Returns the model's settings, without the key {@code provider}. */
    protected abstract Map<String, ?> settings();

    /** Returns g at a point in standard space, computed without the provider. */
    protected abstract double expected(double[] u);

    /** Returns the error allowed in g, relative to its value at the origin. */
    protected double accuracy() {
        return 1e-9;
    }

    @Override
    void addClauses(Map<String, Executable> clauses) {
        clauses.put("gives the expected values, in blocks of any size", () -> withLimitState(this::matchesInBlocks));
        clauses.put(
                "lets evaluators run at once",
                () -> withLimitState(g -> IntStream.range(0, POINTS).parallel().forEach(k -> matchesInBlocks(g))));
        clauses.put("gives a gradient that fits the values, if it gives one", () -> withLimitState(this::gradientFits));
        clauses.put(
                "passes a check",
                () -> assertTrue(
                        Host.RELIABILITY.check(problemWith(Map.of())).names().size() > 0));
        clauses.put("names a setting that it does not know", () -> {
            String reason = assertThrows(
                            BadInputException.class, () -> Host.RELIABILITY.check(problemWith(Map.of("misspelt", 1))))
                    .reason();
            assertTrue(reason.contains("misspelt"), reason);
        });
    }

    private Problem problemWith(Map<String, ?> more) {
        Map<String, Object> mapping = new LinkedHashMap<>(settings());
        mapping.putAll(more);
        mapping.put("provider", name());
        return problem().model(Spec.of(mapping)).build();
    }

    private void matchesInBlocks(LimitState g) {
        Evaluator evaluator = g.evaluator(POINTS + 1);
        Block points = Block.of(g.dimension(), POINTS + 1);
        Block values = Block.of(1, POINTS + 1);
        Random random = new Random(1);
        for (int size : new int[] {POINTS, 1}) {
            points.resize(size);
            for (int s = 0; s < size; s++) {
                points.setPoint(s, random.doubles(g.dimension(), -2, 2).toArray());
            }
            evaluator.evaluate(points, values);
            for (int s = 0; s < size; s++) {
                assertEquals(expected(points.point(s)), values.row(0)[s], accuracy() * scale(g));
            }
        }
    }

    private void gradientFits(LimitState g) {
        double[] u = new Random(2).doubles(g.dimension(), -1, 1).toArray();
        double[] slopes = new double[u.length];
        for (int k = 0; k < u.length; k++) {
            double[] above = u.clone();
            double[] below = u.clone();
            above[k] += DIFFERENCE_STEP;
            below[k] -= DIFFERENCE_STEP;
            slopes[k] = (expected(above) - expected(below)) / (2 * DIFFERENCE_STEP);
        }
        boolean exact = g.ability(Differentiable.class).isPresent();
        assertArrayEquals(
                slopes, g.gradient(u), (exact ? EXACT_GRADIENT_TOLERANCE : DIFFERENCE_GRADIENT_TOLERANCE) * scale(g));
    }

    private double scale(LimitState g) {
        return Math.abs(expected(new double[g.dimension()]));
    }

    /** Runs a test on g(u). The test is registered as a method, since that is how a service obtains g. */
    private void withLimitState(Consumer<LimitState> test) {
        Method probe = new Method() {
            @Override
            public String summary() {
                return "Tests a model";
            }

            @Override
            public Estimate estimate(LimitState g, Context context) {
                test.accept(g);
                return Estimate.inconclusive(new Warning("probe", "no estimate was asked for"));
            }
        };
        Host.RELIABILITY.analyze(problemWith(Map.of()), Analysis.of(Host.register(Method.class, probe)));
    }
}
