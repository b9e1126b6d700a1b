package io.betapoint.itests.design;

import static io.betapoint.itests.design.StudyFixture.BLACK_BOX;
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
import io.betapoint.api.JavaLimitState;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Problem;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.StoppedException;
import io.betapoint.itests.support.ReleasedJournal;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.ScriptModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the calls of a study go out together, and are made only once. */
class StudyRoundsIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1, 20", "8, 3", "64, 2"})
    void aBatchFunctionGetsThePointsOfAllDesignsAtOnce(int batch, int rounds) {
        List<Integer> sizes = new ArrayList<>();
        Problem problem = bar().constant("twice", "2*t")
                .limitState(JavaLimitState.ofBatch(points -> {
                    sizes.add(points.size());
                    assertThat(points.point(0).values()).hasSize(2);
                    double[] twice = points.get("twice");
                    return IntStream.range(0, points.size())
                            .mapToDouble(k -> twice[k] * points.point(k).get("R")
                                    - points.point(k).get("t"))
                            .toArray();
                }))
                .build();
        try (Study study = open(problem, Analysis.defaults().withBatch(batch).withPrecision(0))) {
            List<double[]> gradients =
                    study.inLockstep(tasks(4, k -> study.designGradient(ONLY, of(20, 1 + k), of(1, 0))));
            for (int k = 0; k < 4; k++) {
                assertThat(gradients.get(k)).containsExactly(of(2 * (1 + k), 45), within(1e-5));
            }
            assertThat(sizes).containsExactly(12);
            study.inLockstep(tasks(4, k -> study.limitState(ONLY, of(20, 1 + k)).gradient(of(1, 0))));
            assertThat(sizes).containsExactly(12, 8);
            assertThat(study.calls()).isEqualTo(20);
            assertThat(study.rounds()).isEqualTo(rounds);
        }
    }

    @Test
    void aGradientTakesOneRoundWithItsValue() {
        for (Analysis analysis : List.of(BLACK_BOX, Analysis.defaults())) {
            try (Study study = open(bar().limitState("t*R - S").build(), analysis.withBatch(8))) {
                assertThat(study.limitState(ONLY, of(20, 2)).gradient(of(1, 1)))
                        .containsExactly(of(6, -4), within(1e-6));
                assertThat(study.designGradient(ONLY, of(30, 3), of(1, 1))).containsExactly(of(3, 33), within(1e-5));
                assertThat(study.limitState(ONLY, of(30, 3)).value(of(1, 1))).isEqualTo(90);
                assertThat(study.rounds()).isEqualTo(2);
            }
        }
    }

    @Test
    void oneCallServesAllLimitStatesThatHaveAValue() {
        Problem problem = bar().limitState("first", "R - S")
                .limitState("root", "sqrt(S) - 1")
                .limitState("last", "2*first")
                .minimize("t*R")
                .build();
        try (Study study = open(problem, BLACK_BOX)) {
            double[] design = study.start();
            assertThatThrownBy(() -> study.limitState("root", design).value(of(0, -2)))
                    .isInstanceOf(NotANumberException.class)
                    .hasMessageContaining("sqrt");
            assertThat(study.limitState("last", design).value(of(0, -2))).isEqualTo(46);
            assertThat(study.calls()).isEqualTo(1);
            study.limitStates().forEach(name -> study.limitState(name, design).gradient(of(0, 0)));
            assertThat(study.objective().orElseThrow().value(design)).isEqualTo(40);
            assertThat(study.calls()).isEqualTo(4);
        }
    }

    @Test
    void aFailureIsThrownOnlyInTheTaskThatOwnsThePoint() {
        AtomicInteger calls = new AtomicInteger();
        Problem problem = bar().variable("w", "normal", Map.of("mean", 0, "std", "t - 1"))
                .limitState(x -> {
                    calls.incrementAndGet();
                    if (x.get("t") == 3) {
                        throw new ArithmeticException("diverged");
                    }
                    return x.get("t") == 4 ? Double.NaN : x.get("t");
                })
                .build();
        try (Study study = open(problem, Analysis.defaults())) {
            List<String> endings = study.inLockstep(tasks(5, k -> {
                try {
                    return "g = " + study.limitState(ONLY, of(20, 1 + k)).value(new double[3]);
                } catch (BadInputException e) {
                    return "invalid";
                } catch (NotANumberException e) {
                    return e.getCause() == null ? "NaN" : e.getCause().getMessage();
                }
            }));
            assertThat(endings).containsExactly("invalid", "g = 2.0", "diverged", "NaN", "g = 5.0");
            assertThat(study.calls()).isEqualTo(calls.get()).isEqualTo(4);
        }
    }

    @Test
    void aRoundThatTheBudgetCannotCoverIsNotBegun() {
        try (Study study = open(bar().limitState("t*R - S").build(), BLACK_BOX.withMaxCalls(5))) {
            assertThatThrownBy(() -> study.inLockstep(tasks(
                            2, k -> study.limitState(ONLY, of(20, 1 + k)).gradient(of(0, 0)))))
                    .isInstanceOf(StoppedException.class);
            assertThat(study.calls()).isZero();
            assertThat(study.limitState(ONLY, of(20, 1)).value(of(0, 0))).isEqualTo(15);
        }
    }

    private ScriptModel program(String before) throws IOException {
        ScriptModel solver = ScriptModel.in(folder);
        solver.write("in.template", "{{R}} {{S}} {{d}}\n");
        return solver.script(before + "awk '{printf \"margin = %.15g\\n\", $1 + $3 - $2}' in.txt")
                .problem("margin", "design: {d: {start: 10, lower: 0, upper: 100}}\nminimize: d\ntarget_beta: 3.5");
    }

    /** Each run waits until all four have begun, and so fails unless they run at once. */
    @Test
    void aProgramRunsAtSeveralDesignsAtOnce() throws IOException {
        ScriptModel solver = program("""
                n=0; while [ $(wc -l <"$1/runs.log") -lt 4 ]; do n=$((n+1)); [ $n -lt 600 ] || exit 1; sleep 0.05; done
                """);
        for (int reused : new int[] {0, 4}) {
            try (Study study =
                    open(RunningProduct.read(solver.file()), Analysis.defaults().withBatch(4))) {
                assertThat(study.inLockstep(
                                tasks(4, k -> study.limitState(ONLY, of(k)).value(of(0, 0)))))
                        .containsExactly(150.0, 151.0, 152.0, 153.0);
                assertThat(List.of(study.calls(), study.rounds(), study.reusedCalls(), solver.runs()))
                        .containsExactly(4L, 1L, (long) reused, 4L);
            }
        }
    }

    /** The release journaled each design as the analysis of a problem of its own. */
    @Test
    void theJournalOfAnAnalysisAtADesignServesTheStudy() throws IOException {
        ScriptModel solver = program("");
        Problem problem = RunningProduct.read(solver.file());
        RunningProduct.run(problem.define("d", 25), "form");
        ReleasedJournal.from(solver.journal());
        long runs = solver.runs();
        try (Study study = open(problem, Analysis.defaults())) {
            assertThat(study.estimate(ONLY, of(25), Analysis.of("form"), of(0, 0))
                            .beta())
                    .isCloseTo(3.5, within(1e-4));
            // The release did not record what a program reads, so one call is repeated to see that it still holds.
            assertThat(solver.runs() - runs).isLessThanOrEqualTo(1);
            assertThat(study.reusedCalls())
                    .isGreaterThanOrEqualTo(study.calls() - 1)
                    .isPositive();
        }
    }
}
