package io.betapoint.itests.embedding;

import static io.betapoint.itests.embedding.TieRod.FORM;
import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.JavaLimitState;
import io.betapoint.api.JavaModel;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Names;
import io.betapoint.api.Point;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.design.Optimization;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Studies;
import io.betapoint.api.design.Study;
import io.betapoint.itests.support.RunningProduct;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaModelIT {
    private static final Optimization OPTIMIZATION = RunningProduct.PLATFORM.service(Optimization.class);
    private static final Problem ROD = TieRod.problem().withModel(TieRod.MODEL);

    private static double[][] slopes(Point x) {
        return new double[][] {{0, 1 / x.get("a")}, {0, 0.01 / x.get("a")}, {Double.NaN, Double.NaN}};
    }

    private static void assertBetasOfTheRod(Result result) {
        assertThat(result.modes()).map(Result.Mode::name).containsExactly("yield", "stiff");
        assertThat(result.modes().get(0).beta().orElseThrow()).isCloseTo(3, within(1e-6));
        assertThat(result.modes().get(1).beta().orElseThrow()).isCloseTo(4, within(1e-6));
    }

    @Test
    void oneRunServesAllLimitStates() {
        AtomicInteger runs = new AtomicInteger();
        Result result = run(
                ROD.withModel(JavaModel.of(TieRod.OUTPUTS, x -> {
                    runs.incrementAndGet();
                    return TieRod.solve(x);
                })),
                FORM);
        assertBetasOfTheRod(result);
        assertThat(result.calls()).isEqualTo(runs.get());
    }

    @Test
    void gradientsSaveCallsEvenIfAnUnusedOutputHasNone() {
        Result result = run(ROD.withModel(TieRod.MODEL.withGradients(JavaModelIT::slopes)), FORM);
        assertBetasOfTheRod(result);
        assertThat(result.calls()).isLessThan(run(ROD, FORM).calls());
    }

    @Test
    void theObjectiveMayBeAnOutput() {
        for (JavaModel model : List.of(TieRod.MODEL, JavaModel.ofBatch(TieRod.OUTPUTS, TieRod::solveAll))) {
            Optimum optimum = OPTIMIZATION.optimize(ROD.withModel(model).define("a", 2), FORM);
            assertThat(optimum.design().get("a")).isCloseTo(1, within(1e-3));
            assertThat(optimum.objective()).isCloseTo(7.85, within(1e-2));
        }
    }

    @Test
    void designGradientsAreExactAndCostNoCall() {
        JavaModel model = TieRod.MODEL.withGradients(JavaModelIT::slopes).withDesignGradients(x -> {
            double byArea = -x.get("S") / Math.pow(x.get("a"), 2);
            return new double[][] {{byArea}, {byArea / 100}, {x.get("density")}};
        });
        try (Study study =
                RunningProduct.PLATFORM.service(Studies.class).open(ROD.withModel(model), FORM, Monitor.NONE)) {
            double[] design = {2};
            assertThat(study.designGradient("yield", design, new double[] {0, 1}))
                    .containsExactly(290 / 4.0);
            assertThat(study.calls()).isOne();
        }
        Optimum optimum = OPTIMIZATION.optimize(ROD.withModel(model).define("a", 2), FORM);
        assertThat(optimum.design().get("a")).isCloseTo(1, within(1e-3));
    }

    @Test
    void aSweepRunsTheModelAtEachValue() {
        assertThat(RunningProduct.RELIABILITY.sweep(ROD.only("stiff"), FORM, "a", List.of(1.0, 1.1), Monitor.NONE))
                .map(result -> Math.round(1000 * beta(result)))
                .containsExactly(4000L, 5025L);
    }

    @Test
    void aBatchStaysABatchUnderAJournalWhichHoldsForOneVersion(@TempDir Path folder) {
        List<Integer> sizes = new ArrayList<>();
        JavaModel model = JavaModel.ofBatch(TieRod.OUTPUTS, points -> {
                    sizes.add(points.size());
                    return TieRod.solveAll(points);
                })
                .notThreadSafe();
        Analysis analysis =
                Analysis.of("monte-carlo").withSamples(500).withBatch(500).withJournal(folder.resolve("rod.journal"));
        run(ROD.withModel(model), analysis);
        assertThat(sizes).containsExactly(500);
        assertThat(run(ROD.withModel(model), analysis).reusedCalls()).isEqualTo(500);
        assertThat(run(ROD.withModel(model.withVersion("2")), analysis).reusedCalls())
                .isZero();
        assertThat(run(ROD.withModel(model).define("density", 2.7), analysis).reusedCalls())
                .isZero();
    }

    /** The solver diverges where S is over 330, two standard deviations up, and the formula would hide its NaN. */
    @Test
    void aFailedCallFailsOnlyItsOwnPoint() {
        IllegalStateException diverged = new IllegalStateException("diverged");
        Problem problem =
                TieRod.variables().limitState("if(stress > 1000, -1, 1)").build();
        JavaModel marking = JavaModel.ofBatch(TieRod.OUTPUTS, points -> {
            IntStream.range(0, points.size())
                    .filter(k -> points.point(k).get("S") > 330)
                    .forEach(k -> points.fail(k, diverged));
            return TieRod.solveAll(points);
        });
        JavaModel throwing = JavaModel.ofBatch(TieRod.OUTPUTS, points -> {
            if (Arrays.stream(points.get("S")).anyMatch(load -> load > 330)) {
                throw diverged;
            }
            return TieRod.solveAll(points);
        });
        Analysis sampling = Analysis.of("monte-carlo").withSamples(20_000);
        for (JavaModel model : List.of(marking, throwing)) {
            assertThat(pf(run(problem.withModel(model), sampling.withErrorsAsFailures(true))))
                    .isCloseTo(0.02275, withinPercentage(15));
            assertThatThrownBy(() -> run(problem.withModel(model), sampling))
                    .isInstanceOf(ModelFailedException.class)
                    .hasMessageContaining("diverged")
                    .hasCause(diverged);
        }
    }

    @Test
    void wrongShapesAndNamesAreRefused() {
        assertThatThrownBy(() -> run(ROD.withModel(JavaModel.of(TieRod.OUTPUTS, x -> new double[2])), FORM))
                .hasMessage("the model must return 3 numbers, but returned 2");
        assertThatThrownBy(() -> run(ROD.withModel(JavaModel.ofBatch(TieRod.OUTPUTS, x -> new double[1][3])), FORM))
                .hasMessage("the model must return a row for each of 3 outputs, but returned 1 rows");
        assertThatThrownBy(() -> run(ROD.withModel(JavaModel.of(Names.of("R"), x -> new double[1])), FORM))
                .hasMessageContaining("output 'R' is also defined outside it");
        assertThatThrownBy(() -> run(ROD, FORM.withExecutor("slurm"))).hasMessageContaining("another machine");
    }

    @Test
    void namedLimitStatesMayBeCode() {
        JavaLimitState stiff = JavaLimitState.of(x -> 4.1 - x.get("S") / 100);
        assertBetasOfTheRod(run(
                TieRod.variables()
                        .limitState("yield", x -> x.get("R") - x.get("S"))
                        .limitState("stiff", stiff)
                        .build(),
                FORM));
        assertThatThrownBy(() -> TieRod.variables()
                        .model(TieRod.MODEL)
                        .limitState("stiff", stiff)
                        .build())
                .hasMessageContaining("make it an output");
    }

    @Test
    void aLimitStateThatIsReplacedBeforeItWasUsedEarnsAWarning() {
        Problem.Builder builder = TieRod.variables().limitState(x -> 410 - x.get("S"));
        Result replaced =
                run(builder.limitState(x -> x.get("R") - x.get("S")).build().define("a", 2), FORM);
        assertThat(beta(replaced)).isCloseTo(3, within(1e-6));
        assertThat(codes(replaced)).containsExactly("limit-state-replaced");
        assertThat(codes(run(builder.limitState(x -> 410 - x.get("S")).build(), FORM)))
                .isEmpty();
    }
}
