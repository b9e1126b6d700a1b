package io.betapoint.itests.programs;

import static io.betapoint.itests.support.RunningProduct.beta;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Names;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Result;
import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Optimization;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import io.betapoint.itests.support.ReleasedJournal;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.launcher.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;

/**
 * The journal follows what a third party's provider reads from its scope without naming it in its settings. Its output
 * is k S, and g is limit - k S with S ~ N(4, 1), so beta is limit/k - 4.
 */
class ProviderJournalIT {
    private static Platform platform;
    private static Reliability reliability;

    @TempDir
    Path folder;

    @BeforeAll
    static void register() {
        platform = RunningProduct.start();
        reliability = platform.service(Reliability.class);
        platform.context()
                .registerService(ModelProvider.class, new Scaling(), new Hashtable<>(Map.of(Service.NAME, "scaling")));
    }

    @AfterAll
    static void stop() {
        platform.close();
    }

    private Problem.Builder builder(String how) {
        return Problem.builder()
                .origin(new Place("p.yaml", 1), folder)
                .constant("limit", 10)
                .variable("S", "normal", Map.of("mean", 4, "std", 1))
                .model(Spec.of(Map.of("provider", "scaling", "reads", how)))
                .limitState("limit - out");
    }

    private Problem problem(String how) {
        return builder(how).constant("k", 1).build();
    }

    private Analysis form() {
        return Analysis.of("form").withJournal(folder.resolve("calls"));
    }

    private Result assertGives(Problem problem, double beta) {
        Result result = reliability.analyze(problem, form());
        assertThat(beta(result)).isCloseTo(beta, within(1e-6));
        return result;
    }

    @ParameterizedTest
    @ValueSource(strings = {"at once", "in a call", "in a copy", "in a formula"})
    void aConstantThatIsReadCounts(String how) {
        Problem problem = problem(how);
        Result first = assertGives(problem, 6);
        assertThat(assertGives(problem.define("k", 2), 1).reusedCalls()).isZero();
        assertThat(assertGives(problem, 6).reusedCalls()).isEqualTo(first.calls());
        List<Result> sweep = reliability.sweep(problem, form(), "k", List.of(1.0, 1.25, 2.5), Monitor.NONE);
        assertThat(sweep.stream().mapToDouble(RunningProduct::beta).toArray())
                .containsExactly(new double[] {6, 4, 0}, within(1e-6));
    }

    @Test
    void aConstantThatOnlyTheFormulasUseDoesNot() {
        assertGives(problem("in a call"), 6);
        assertThat(assertGives(problem("in a call").define("limit", 7), 3).reusedCalls())
                .isPositive();
    }

    @Test
    void aConstantThatWasLookedForInVainCounts() {
        assertGives(builder("in a call").build(), 6);
        assertGives(problem("in a call").define("k", 2), 1);
    }

    /** The derivative of limit/k - 4 by k is -limit at k = 1. */
    @Test
    void itsSensitivityIsNotZero() {
        Result result = reliability.analyze(problem("in a call"), form().withSensitivities(true));
        assertThat(result.sensitivities())
                .filteredOn(sensitivity -> sensitivity.name().equals("k"))
                .singleElement()
                .satisfies(sensitivity -> assertThat(sensitivity.beta()).isCloseTo(-10, within(0.05)));
        assertThat(result.reusedCalls()).isZero();
    }

    /** The largest k with a beta of 1 is 2. */
    @Test
    void itCanBeOptimized() {
        Problem problem = builder("in a call")
                .design("k", 0.5, 4, 1)
                .minimize("-k")
                .targetBeta(1)
                .build();
        Optimum optimum = platform.service(Optimization.class).optimize(problem, form());
        assertThat(optimum.objective()).isCloseTo(-2, within(1e-3));
        assertThat(optimum.reusedCalls()).isZero();
    }

    /** The provider loads a bar with k S, so a sweep of k cannot share one solution among its values. */
    @Test
    void sfemSolvesAgainForEachValueOfIt() {
        Problem bar = problem("for a bar");
        Analysis sfem = Analysis.of("sfem").withSamples(20_000);
        List<Result> sweep = reliability.sweep(bar, sfem, "k", List.of(2.0, 2.5), Monitor.NONE);
        assertThat(sweep.stream().mapToDouble(RunningProduct::beta).toArray())
                .containsExactly(new double[] {1, 0}, within(0.05));
    }

    @Test
    void aFileInTheProblemsFolderCounts() throws IOException {
        Files.writeString(folder.resolve("k.txt"), "1");
        Result first = assertGives(problem("from a file"), 6);
        Files.writeString(folder.resolve("p.yaml"), "# edited");
        assertThat(assertGives(problem("from a file"), 6).reusedCalls()).isEqualTo(first.calls());
        Files.writeString(folder.resolve("k.txt"), "2");
        assertGives(problem("from a file"), 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"at once", "in a call", "from a file"})
    void theReleasesCallsAreNotUsedIfTheyMayBeStale(String how) throws IOException {
        Files.writeString(folder.resolve("k.txt"), "1");
        assertGives(problem(how), 6);
        ReleasedJournal.from(folder.resolve("calls"));
        Files.writeString(folder.resolve("k.txt"), "2");
        Result result = assertGives(problem(how).define("k", 2), 1);
        assertThat(result.reusedCalls()).isZero();
        assertThat(result.notes()).anyMatch(note -> note.contains("release 0.1.0 were kept but not used"));
        assertGives(problem(how).define("k", 2), 1);
    }

    @Test
    void theReleasesCallsAreUsedOnceOneHasBeenRepeated() throws IOException {
        Result first = assertGives(problem("nothing"), 6);
        ReleasedJournal.from(folder.resolve("calls"));
        assertThat(assertGives(problem("nothing"), 6).reusedCalls()).isEqualTo(first.calls() - 1);
        assertThat(assertGives(problem("nothing"), 6).reusedCalls()).isEqualTo(first.calls());
    }

    private static final class Scaling implements ModelProvider {
        @Override
        public String summary() {
            return "scales S by a factor that its settings do not name";
        }

        @Override
        public Model create(Spec settings, ModelScope scope) {
            return switch (settings.mapping("model").get("reads").text("reads")) {
                case "at once" -> scaled(scope.constants().get("k"));
                case "in a copy" -> scaled(new HashMap<>(scope.constants()).get("k"));
                case "in a call" -> model(s -> s * scope.constants().getOrDefault("k", 1.0));
                case "in a formula" -> scope.compile(Map.of("out", Spec.of("k*S")));
                case "from a file" -> scaled(number(scope.directory().resolve("k.txt")));
                case "for a bar" -> bar(scope.constants().get("k"), scope);
                default -> scaled(1);
            };
        }

        private static Model bar(double factor, ModelScope scope) {
            Spec settings = Spec.of(Map.of(
                    "nodes", Map.of("1", List.of(0, 0), "2", List.of(1, 0)),
                    "supports", Map.of("1", List.of("x", "y"), "2", List.of("y")),
                    "members", Map.of("bar", Map.of("bars", List.of(List.of(1, 2)), "E", 1, "A", 1)),
                    "loads", List.of(Map.of("node", 2, "x", factor + "*S")),
                    "outputs", Map.of("out", Map.of("value", "ux", "node", 2))));
            try {
                BundleContext context = platform.context();
                return context.getService(
                                context.getServiceReferences(ModelProvider.class, "(" + Service.NAME + "=structure)")
                                        .iterator()
                                        .next())
                        .create(settings, scope);
            } catch (InvalidSyntaxException e) {
                throw new IllegalStateException(e);
            }
        }

        private static double number(Path file) {
            try {
                return Double.parseDouble(Files.readString(file));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private static Model scaled(double factor) {
            return model(s -> factor * s);
        }

        private static Model model(DoubleUnaryOperator function) {
            return new Model() {
                @Override
                public Names outputs() {
                    return Names.of("out");
                }

                @Override
                public Evaluator evaluator(int capacity) {
                    return (x, y) -> {
                        for (int s = 0; s < x.size(); s++) {
                            y.row(0)[s] = function.applyAsDouble(x.row(0)[s]);
                        }
                    };
                }
            };
        }
    }
}
