package io.betapoint.itests.structures;

import static io.betapoint.itests.support.RunningProduct.plateExample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.DataTable;
import io.betapoint.api.FailureMap;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The method against direct solves of the same samples, and against independent figures for the paper's examples. */
class SfemIT {
    private static final Analysis SFEM = Analysis.of("sfem");

    private static final String FRAME = """
            variables:
              E: {distribution: lognormal, mean: 200, cov: 15%}
              A: {distribution: lognormal, size: 4, mean: 2, cov: 15%}
              W: {distribution: normal, mean: 3, cov: 5%}
              P: {distribution: gumbel, mean: 2, cov: 20%}
            correlation: [[E, W, 0.3]]
            model:
              provider: structure
              fields:
                I: {distribution: normal, mean: 4, cov: 10%, kernel: squared-exponential, length: 4, terms: 2}
                q: {distribution: lognormal, mean: 1, cov: 20%, kernel: exponential, length: 3, terms: 2}
              nodes: {1: [0, 0], 2: [0, 4], 3: [3, 5], 4: [6, 4], 5: [6, 0]}
              supports: {1: fixed, 5: pinned}
              members:
                frame: {beams: [[1, 2], [2, 3], [3, 4], [4, 5]], E: E, A: "A[i]", I: I, W: W}
                tie: {bars: [[2, 4]], EA: 50}
              loads:
                - {members: 2..3, x: 0.2*q, y: -q, normal: -0.3}
                - {node: 2, force: P, toward: [6, 0]}
                - {node: 4, moment: P*W/3}
              outputs:
                peak: {max_abs: stress, members: frame}
                pull: {value: axial, member: tie, relative: true}
                sway: {max: displacement, relative: true}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "limit_state: 5.5 - peak",
                "limit_state: 1.2 - abs(pull)",
                "limit_states: {a: 1.5 - sway, b: W + 3 - peak}"
            })
    void countsTheFailuresThatDirectSolvesFind(String limitState) throws IOException {
        Problem problem = read(FRAME + limitState);
        Result result = RunningProduct.run(problem, SFEM.withSamples(30_000).withOption("accuracy", 1e-6));
        double direct = RunningProduct.pf(
                RunningProduct.run(problem, Analysis.of("monte-carlo").withSamples(30_000)));
        assertThat(direct).isBetween(0.004, 0.6);
        assertThat(RunningProduct.pf(result)).isEqualTo(direct);
        assertThat(result.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.calls()).isBetween(24L, 200L);
    }

    @ParameterizedTest
    @CsvSource({"normal, max_abs: uz", "lognormal, max: stress"})
    void mapsEachNodeAsDirectSolvesDo(String distribution, String output) throws IOException {
        String text = plateExample("[6, 4]")
                .replace("normal", distribution)
                .replace("max_abs: uz", output)
                .replace("c: 1.35", "c: 1.12");
        Result result = RunningProduct.run(read(text), SFEM.withSamples(8000));
        FailureMap map = result.field().orElseThrow();
        assertThat(map.mesh().cells()).hasSize(24);
        Analysis direct = Analysis.of("monte-carlo").withSamples(8000);
        assertThat(RunningProduct.pf(result))
                .isCloseTo(RunningProduct.pf(RunningProduct.run(read(text), direct)), withinPercentage(1));
        int node = map.mesh().points().indexOf(List.of(2.0, 0.5));
        double alone = RunningProduct.pf(RunningProduct.run(read(text.replace("map: true", "at: [2, 0.5]")), direct));
        assertThat(map.pf().get(node)).isCloseTo(alone, withinPercentage(3)).isLessThan(RunningProduct.pf(result));
    }

    @Test
    void solvesItsChecksInRoundsAndCountsFailedCalls() throws IOException {
        Problem problem = read(FRAME + "limit_state: 1.2 - abs(pull) + 0*sqrt(3.36 - W)");
        Analysis settings = Analysis.defaults()
                .withSamples(20_000)
                .withErrorsAsFailures(true)
                .withBatch(64);

        Result result =
                RunningProduct.run(problem, SFEM.withOption("accuracy", 1e-6).over(settings));

        Result direct = RunningProduct.run(problem, Analysis.of("monte-carlo").over(settings));
        assertThat(RunningProduct.pf(result)).isEqualTo(RunningProduct.pf(direct));
        assertThat(result.figures().get("failed_share"))
                .isPositive()
                .isEqualTo(direct.figures().get("failed_share"));
        assertThat(result.rounds()).isLessThanOrEqualTo(result.calls() / 64 + 5);
    }

    @Test
    void bearsASampleWithoutAValueThatCannotMatter() throws IOException {
        Result result = RunningProduct.run(
                read(FRAME + "limit_state: 1.05 - abs(pull) + 0*sqrt(3.55 - W)"), SFEM.withSamples(30_000));

        assertThat(result.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(result.figures()).containsKey("failed_calls");
    }

    /** The references are importance samples of direct solves in NumPy. The tolerance is three standard errors. */
    @ParameterizedTest
    @CsvSource({"two-layer-frame, 1.05, 0.0783474, 2.5", "roof-truss, 1.1, 0.1285131, 2"})
    void findsTheExamplesProbabilities(String name, double c, double pf, double percent) {
        Result result = RunningProduct.run(RunningProduct.example(name).define("c", c), SFEM.withSamples(200_000));
        assertThat(RunningProduct.pf(result)).isCloseTo(pf, withinPercentage(percent));
        assertThat(result.warnings()).isEmpty();
        DataTable histogram = result.tables().stream()
                .filter(table -> table.name().startsWith("histogram_"))
                .findFirst()
                .orElseThrow();
        assertThat(histogram.rows().stream().mapToDouble(row -> row.get(2)).sum())
                .isEqualTo(200_000);
        // The output is relative, so the size of its mean is 1.
        double mean = histogram.rows().stream()
                .mapToDouble(row -> (row.get(0) + row.get(1)) / 2 * row.get(2) / 200_000)
                .sum();
        assertThat(Math.abs(mean)).isCloseTo(1, within(1e-3));
    }

    @Test
    void thePapersFormStopsAtSixTermsAndIsFlaggedWhereOursGoesOn() throws IOException {
        Problem plate = read(plateExample("[20, 10]"));
        Analysis analysis = SFEM.withSamples(200_000);
        Result paper = RunningProduct.run(plate, analysis.withOption("variant", "paper"));
        assertThat(paper.figures()).containsEntry("terms", 6.0);
        assertThat(RunningProduct.codes(paper)).containsExactly("basis-inaccurate");
        Result ours = RunningProduct.run(plate, analysis);
        assertThat(ours.warnings()).isEmpty();
        assertThat(ours.figures().get("pf_doubt")).isLessThan(0.01);
        assertThat(paper.interval().orElseThrow().contains(RunningProduct.pf(ours)))
                .isTrue();
        DataTable checks = ours.tables().stream()
                .filter(table -> table.name().equals("checks"))
                .findFirst()
                .orElseThrow();
        assertThat(checks.rows().get(0).get(0)).isLessThan(ours.figures().get("terms"));
        assertThat(checks.rows().get(0).get(3)).isGreaterThan(0.01);
    }

    /** The stub holds almost no strain energy, so the first fit misses its load, and it governs in few samples. */
    @Test
    void findsAWayToFailThatTheFirstFitMisses() throws IOException {
        Problem problem = read("""
                variables:
                  P: {distribution: normal, mean: 1000, std: 100}
                  R: {distribution: normal, mean: 100, std: 20}
                  Q: {distribution: lognormal, mean: 0.3e-3, cov: 60%}
                model:
                  provider: structure
                  nodes: {1: [0, 0], 2: [100, 0], 3: [0, 0.01], 4: [-1, 0]}
                  supports: {1: pinned, 2: [y], 3: [x], 4: [y]}
                  members:
                    main: {bars: [[1, 2], [1, 4]], E: 1000, A: 1000}
                    stub: {bars: [[1, 3]], E: 1000, A: 1e-3}
                  loads: [{node: 2, x: P}, {node: 3, y: Q}, {node: 4, x: R}]
                  outputs: {peak: {max: stress}}
                limit_state: 1.35 - peak
                """);
        double direct = RunningProduct.pf(
                RunningProduct.run(problem, Analysis.of("monte-carlo").withSamples(50_000)));
        assertThat(RunningProduct.pf(RunningProduct.run(problem, SFEM.withSamples(50_000))))
                .isEqualTo(direct);
    }

    @Test
    void givesOneResultOnAnyNumberOfThreadsAndSamplesToTheCov() throws IOException {
        Problem plate = read(plateExample("[6, 4]"));
        Result one = RunningProduct.run(plate, SFEM.withCov(0.05).withThreads(1));
        Result three = RunningProduct.run(plate, SFEM.withCov(0.05).withThreads(3));
        assertThat(one.cov().orElseThrow()).isBetween(0.035, 0.05);
        assertThat(three.field()).isEqualTo(one.field());
        assertThat(three.tables()).isEqualTo(one.tables());
        assertThat(three.figures()).isEqualTo(one.figures());
    }

    @Test
    void saysWhenItHasNotFinished() throws IOException {
        Problem plate = read(plateExample("[6, 4]"));
        Analysis analysis = SFEM.withSamples(100_000);
        assertInconclusive(RunningProduct.run(plate, analysis.withOption("terms", 1)), "basis-inaccurate");
        assertInconclusive(RunningProduct.run(plate.define("c", 3), analysis), "no-failure-seen");
        assertInconclusive(RunningProduct.run(plate, SFEM.withOption("limit", 20_000)), "cov-not-met");
        Result starved = RunningProduct.run(plate, analysis.withMaxCalls(1).withSeed(2));
        assertThat(starved.calls()).isOne();
        assertInconclusive(starved, "budget-exhausted");
        Monitor cancelled = new Monitor() {
            @Override
            public boolean cancelled() {
                return true;
            }
        };
        assertInconclusive(RunningProduct.RELIABILITY.analyze(plate, analysis, cancelled), "cancelled");
    }

    @Test
    void failsAsADirectSolveDoesWhereTheModulusIsNegative() throws IOException {
        Problem soft = read(plateExample("[6, 4]").replace("22e9", "60e9").replace("relative: true, ", ""));
        assertThatThrownBy(() -> RunningProduct.run(soft, SFEM.withSamples(100_000)))
                .isInstanceOf(ModelFailedException.class)
                .hasMessageContainingAll("element", "which is not positive");
    }

    @Test
    void refusesWhatItCannotTake() throws IOException {
        assertRefused(read("""
                variables: {L: {distribution: normal, mean: 4, std: 0.1}}
                model:
                  provider: structure
                  nodes: {1: [0, 0], 2: [L, 0]}
                  supports: {1: fixed}
                  members: {arm: {beams: [[1, 2]], EA: 1, EI: 1}}
                  loads: [{node: 2, y: -1}]
                  outputs: {tip: {value: uy, node: 2}}
                limit_state: 25 + tip
                """), SFEM, "fixed coordinates");
        assertRefused(RunningProduct.standard(1, "3 - u1"), SFEM, "needs a structure");
        assertRefused(RunningProduct.example("ten-bar-truss"), SFEM.withBlackBox(true), "--black-box");
        assertRefused(RunningProduct.example("ten-bar-truss"), SFEM.withReduction("first-step"), "a reduction");
        Problem wrongWay =
                read(plateExample("[6, 4]").replace("max_abs", "max").replace("c - deflection", "c + deflection"));
        assertThatThrownBy(() -> RunningProduct.run(wrongWay, SFEM)).hasMessageContaining("would miss failures");
    }

    private static void assertRefused(Problem problem, Analysis analysis, String words) {
        assertThatThrownBy(() -> RunningProduct.run(problem, analysis))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words, "monte-carlo");
    }

    private static void assertInconclusive(Result result, String code) {
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(RunningProduct.codes(result)).contains(code);
    }

    private Problem read(String text) throws IOException {
        return RunningProduct.read(Files.writeString(folder.resolve("p.yaml"), text));
    }
}
