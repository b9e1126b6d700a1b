package io.betapoint.itests.design;

import static io.betapoint.itests.design.StudyFixture.ONLY;
import static io.betapoint.itests.design.StudyFixture.bar;
import static io.betapoint.itests.design.StudyFixture.of;
import static io.betapoint.itests.design.StudyFixture.open;
import static io.betapoint.itests.design.StudyFixture.tasks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Study;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import io.betapoint.itests.support.RunningProduct;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.ServiceRegistration;

/** A study of a third party's provider, which has a model for each design. Its output is t R. */
class StudyProviderIT {
    private final AtomicInteger openModels = new AtomicInteger();
    private final AtomicInteger calls = new AtomicInteger();
    private @Nullable ServiceRegistration<ModelProvider> registration;

    @BeforeEach
    void register() {
        registration = RunningProduct.PLATFORM
                .context()
                .registerService(ModelProvider.class, new Product(), new Hashtable<>(Map.of(Service.NAME, "product")));
    }

    @AfterEach
    void everyModelHasBeenClosed() {
        Objects.requireNonNull(registration).unregister();
        assertThat(openModels).hasValue(0);
    }

    private static Problem.Builder problem(String reads) {
        return bar().model(Spec.of(Map.of("provider", "product", "reads", reads)))
                .limitState("out - S");
    }

    @ParameterizedTest
    @ValueSource(strings = {"at once", "in a call"})
    void onlyAVariableThatItReadsTakesADifference(String reads) {
        try (Study study = open(problem(reads).build(), Analysis.defaults().withPrecision(0))) {
            study.limitState(ONLY, of(20, 2)).gradient(of(1, 0));
            assertThat(study.designGradient(ONLY, of(20, 2), of(1, 0))).containsExactly(of(2, 23), within(1e-5));
            assertThat(study.calls()).isEqualTo(calls.get()).isEqualTo(4);
        }
    }

    @Test
    void aReadingIsNoticedInTheVeryFirstCall() {
        try (Study study = open(problem("in a call").build(), Analysis.defaults())) {
            assertThat(study.designGradient(ONLY, of(20, 2), of(1, 0))).containsExactly(of(2, 23), within(1e-5));
        }
    }

    @Test
    void manyDesignsShareARoundAndFewStayOpen() {
        try (Study study = open(
                problem("at once").build(), Analysis.defaults().withBatch(64).withPrecision(0))) {
            List<Double> values = study.inLockstep(tasks(
                    20, k -> study.limitState(ONLY, of(10 + k, 2)).value(of(0, 0))));
            assertThat(values).startsWith(15.0, 17.0).endsWith(53.0);
            assertThat(study.rounds()).isEqualTo(1);
            assertThat(openModels.get()).isLessThan(10);
            study.refresh();
            assertThat(study.limitState(ONLY, of(10, 2)).gradient(of(0, 0))).containsExactly(of(6, -4), within(1e-6));
            assertThat(study.calls()).isEqualTo(calls.get()).isEqualTo(22);
        }
    }

    @Test
    void anInvalidDesignAndAFailedCallConcernOnlyTheirOwnTasks() {
        try (Study study = open(problem("at once").build(), Analysis.defaults().withThreads(1))) {
            List<String> endings = study.inLockstep(tasks(4, k -> {
                try {
                    return "g = " + study.limitState(ONLY, of(20, 6 + k)).value(of(0, 0));
                } catch (BadInputException | ModelFailedException e) {
                    return e.getMessage();
                }
            }));
            assertThat(endings.get(0)).isEqualTo("g = 115.0");
            assertThat(endings.get(1)).contains("t is 7");
            assertThat(endings.get(2)).contains("diverged");
            assertThat(endings.get(3)).isEqualTo("g = 175.0");
        }
    }

    @Test
    void aWrongObjectiveIsRefused() {
        assertThatThrownBy(() -> open(problem("at once").minimize("outt").build(), Analysis.defaults()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("outt");
    }

    /** It refuses t = 7, and its calls fail at t = 8. */
    private final class Product implements ModelProvider {
        @Override
        public String summary() {
            return "t R";
        }

        @Override
        public Model create(Spec settings, ModelScope scope) {
            boolean atOnce = Objects.requireNonNull(settings.mapping("model").get("reads"))
                    .text("reads")
                    .equals("at once");
            if (atOnce && scope.constants().getOrDefault("t", 0.0) == 7) {
                throw settings.error("t is 7");
            }
            openModels.incrementAndGet();
            return new Model() {
                @Override
                public Names outputs() {
                    return Names.of("out");
                }

                @Override
                public Evaluator evaluator(int capacity) {
                    return (x, y) -> {
                        calls.addAndGet(x.size());
                        double factor = scope.constants().getOrDefault("t", 0.0);
                        if (factor == 8) {
                            throw new IllegalStateException("diverged");
                        }
                        IntStream.range(0, x.size()).forEach(s -> y.row(0)[s] = factor * x.row(0)[s]);
                    };
                }

                @Override
                public void close() {
                    openModels.decrementAndGet();
                }
            };
        }
    }
}
