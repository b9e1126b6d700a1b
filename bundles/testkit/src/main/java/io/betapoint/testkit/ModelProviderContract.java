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
    private static final int POINTS = 3;
    private static final double STEP = 1e-4;

    protected ModelProviderContract(ModelProvider provider) {
        this(Host.offer(ModelProvider.class, provider));
    }

    /** For a provider that the product has. */
    protected ModelProviderContract(String name) {
        super("model", name);
    }

    /** The variables and a limit state that uses the model's outputs, without the model. */
    protected abstract Problem.Builder problem();

    /** The model's mapping, without its {@code provider}. */
    protected abstract Map<String, ?> settings();

    /** The limit state at a point in standard space, computed without the provider. */
    protected abstract double expected(double[] u);

    /** The error allowed, relative to g at the origin. */
    protected double accuracy() {
        return 1e-9;
    }

    @Override
    void addClauses(Map<String, Executable> clauses) {
        clauses.put("gives the expected values, in blocks of any size", () -> probe(this::matchesInBlocks));
        clauses.put(
                "lets evaluators run at once",
                () -> probe(g -> IntStream.range(0, POINTS).parallel().forEach(k -> matchesInBlocks(g))));
        clauses.put("gives a gradient that fits the values, if it gives one", () -> probe(this::gradientFits));
        clauses.put(
                "passes a check",
                () -> assertTrue(Host.RELIABILITY.check(with(Map.of())).names().size() > 0));
        clauses.put("names a setting that it does not know", () -> {
            String reason = assertThrows(
                            BadInputException.class, () -> Host.RELIABILITY.check(with(Map.of("misspelt", 1))))
                    .reason();
            assertTrue(reason.contains("misspelt"), reason);
        });
    }

    private Problem with(Map<String, ?> more) {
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
            above[k] += STEP;
            below[k] -= STEP;
            slopes[k] = (expected(above) - expected(below)) / (2 * STEP);
        }
        boolean exact = g.ability(Differentiable.class).isPresent();
        assertArrayEquals(slopes, g.gradient(u), (exact ? 1e-6 : 1e-2) * scale(g));
    }

    private double scale(LimitState g) {
        return Math.abs(expected(new double[g.dimension()]));
    }

    /** Runs a test in a method's place, which is where the model can be reached. */
    private void probe(Consumer<LimitState> test) {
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
        Host.RELIABILITY.analyze(with(Map.of()), Analysis.of(Host.offer(Method.class, probe)));
    }
}
