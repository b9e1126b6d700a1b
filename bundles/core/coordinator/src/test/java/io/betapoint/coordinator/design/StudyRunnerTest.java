package io.betapoint.coordinator.design;

import static io.betapoint.coordinator.TestServices.stub;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Analysis;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.FormulaLanguage;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.coordinator.TestServices;
import io.betapoint.coordinator.registry.ServiceKind;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class StudyRunnerTest {
    private final AtomicInteger opened = new AtomicInteger();
    private final AtomicInteger closed = new AtomicInteger();
    private boolean broken;

    /** A model whose one output is the first input. While it is broken, it can be made but gives no evaluator. */
    private Model model(String output, Runnable onClose) {
        Evaluator copy = (x, y) -> System.arraycopy(x.row(0), 0, y.row(0), 0, x.size());
        return stub(
                Model.class,
                Map.of(
                        "outputs", none -> Names.of(output),
                        "evaluator",
                                capacity -> {
                                    if (broken) {
                                        throw new IllegalStateException("no licence");
                                    }
                                    return copy;
                                },
                        "close",
                                none -> {
                                    onClose.run();
                                    return null;
                                }));
    }

    private StudyRunner runner() {
        TestServices services = new TestServices()
                .add(
                        ServiceKind.LANGUAGE,
                        "first",
                        stub(FormulaLanguage.class, Map.of("compile", formulas -> model("g", () -> {}))))
                .add(ServiceKind.MODEL, "counted", stub(ModelProvider.class, Map.of("create", settings -> {
                    opened.incrementAndGet();
                    return model("y", closed::incrementAndGet);
                })));
        return new StudyRunner(services::bind, Analysis.defaults().withThreads(1), Monitor.NONE);
    }

    private static Problem problem() {
        return TestServices.problem(1)
                .model(Spec.of(Map.of("provider", "counted")))
                .limitState("u[1]")
                .build();
    }

    @Test
    void oneModelIsOpenAtATimeAndTheCallsAddUp() {
        try (StudyRunner runner = runner()) {
            LimitState first = runner.limitState("a", StudyRunnerTest::problem);
            assertThat(runner.calls()).isZero();
            assertThat(first.value(new double[] {2})).isEqualTo(2);
            assertThat(runner.limitState("a", StudyRunnerTest::problem)).isSameAs(first);
            runner.limitState("b", StudyRunnerTest::problem).value(new double[] {2});
            assertThat(List.of(opened.get(), closed.get())).containsExactly(2, 1);
            assertThat(runner.calls()).isEqualTo(2);
        }
        assertThat(closed).hasValue(2);
    }

    @Test
    void theModelIsClosedIfGCannotBeBuilt() {
        try (StudyRunner runner = runner()) {
            broken = true;
            assertThatThrownBy(() -> runner.limitState("a", StudyRunnerTest::problem))
                    .isInstanceOf(ModelFailedException.class)
                    .hasMessageContaining("no licence");
            assertThat(List.of(opened.get(), closed.get())).containsExactly(1, 1);
            broken = false;
            assertThat(runner.limitState("a", StudyRunnerTest::problem).value(new double[] {3}))
                    .isEqualTo(3);
        }
        assertThat(closed).hasValue(2);
    }
}
