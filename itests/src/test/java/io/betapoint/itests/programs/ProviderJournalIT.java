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
                default -> scaled(1);
            };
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
