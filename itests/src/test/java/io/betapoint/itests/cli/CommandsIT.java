package io.betapoint.itests.cli;

import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.examplePath;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsIT {
    @TempDir
    Path folder;

    @Test
    void runShowsTheFigureAndWhatDrivesIt() {
        RunningProduct.Outcome outcome = command("run", examplePath("cantilever"), "--method", "dr-sospa");
        assertThat(outcome.exit()).isZero();
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.out())
                .contains(
                        "pf = 1.92e-6", "beta = 4.620", "approximate", "Important variables: 9 of 215", "the other 206")
                .containsPattern("Sy +97\\.\\d\\d% +445\\.3 +MPa");
    }

    @Test
    void jsonHasThePromisedKeys() {
        JsonOutput json = JsonOutput.json(
                command("run", examplePath("parabolic"), "--method", "dr-sospa", "--json", "--black-box", "--seed", 4)
                        .out());
        assertThat(json.at("format")).isEqualTo(1);
        assertThat(json.at("method")).isEqualTo("dr-sospa");
        assertThat(json.at("dimension")).isEqualTo(100);
        assertThat(json.at("seed")).isEqualTo(4);
        assertThat(json.at("status")).isEqualTo("approximate");
        assertThat(json.number("pf")).isCloseTo(6.3047e-3, withinPercentage(0.02));
        assertThat(json.number("beta")).isCloseTo(2.4946, within(1e-4));
        assertThat(json.at("interval")).isNull();
        assertThat(json.at("cov")).isNull();
        assertThat(json.number("calls")).isBetween(101.0, 146.0);
        assertThat(json.at("gradient_calls")).isEqualTo(0);
        assertThat(json.number("design_points", 0, "x", "U[1]")).isCloseTo(1.177, within(1e-3));
        assertThat(json.number("importance", "U[1]")).isBetween(0.19, 0.2);
        assertThat(json.at("reduction", "important", 4)).isEqualTo("U[5]");
        assertThat(json.number("reduction", "beta_unimportant")).isCloseTo(0.3419, within(1e-4));
        assertThat(json.at("warnings")).isEqualTo(List.of());
        assertThat(json.at("services").toString()).contains("io.betapoint.method.sospa", "io.betapoint.solver.hlrf");
    }

    @Test
    void exitCodesTellHowARunEnded() throws IOException {
        Path file = Files.writeString(folder.resolve("p.json"), """
                {
                \t"variables": {"c": 1, "x": {"distribution": "uniform", "lower": 0, "upper": 1}},
                \t"limit_state": "x + log(c)",
                \t"analysis": {"method": "form"}
                }
                """);
        assertThat(JsonOutput.json(command("run", file, "--json", "--define", "c=exp(-0.25)")
                                .out())
                        .number("pf"))
                .isCloseTo(0.25, within(1e-6));
        RunningProduct.Outcome never = command("run", file, "--json", "--define", "c=3");
        assertThat(never.exit()).isEqualTo(3);
        assertThat(JsonOutput.json(never.out()).at("pf")).isNull();
        assertThat(JsonOutput.json(never.out()).at("warnings", 0, "code")).isEqualTo("no-failure-region");
        RunningProduct.Outcome failed = command("run", file, "--define", "c=-1");
        assertThat(failed.exit()).isEqualTo(4);
        assertThat(failed.err()).contains("x = 0.5");
    }

    @Test
    void checkShowsBothParameterSetsAndTheQuantiles() throws IOException {
        Path file = Files.writeString(folder.resolve("p.yaml"), """
                variables:
                  \u03c3_y: &load {distribution: Gumbel, location: 10, scale: 2, unit: kN}
                  Q: *load
                  P: {distribution: normal, size: 50, mean: -4, cov: 25%}
                limit_state: \u03c3_y - Q
                """, StandardCharsets.UTF_16);
        JsonOutput json = JsonOutput.json(command("check", file, "--json").out());
        assertThat(json.number("variables", "Q", "parameters", "mean")).isCloseTo(11.154431, within(1e-6));
        assertThat(json.number("variables", "\u03c3_y", "q99"))
                .isCloseTo(10 - 2 * Math.log(-Math.log(0.99)), within(1e-12));
        assertThat(json.number("variables", "P[50]", "std")).isEqualTo(1);
        assertThat(command("check", file).out()).contains("52 random variables", "location 10, scale 2", "P[1..50]");
    }

    @Test
    void listShowsOptionsDefaultsAndBundles() {
        assertThat(command("list").out())
                .contains(
                        "--set threshold: a number from 0 to 1, default 0.03",
                        "io.betapoint.reduction.first-step",
                        "mean, std [location]; or mu_log, sigma_log [location]")
                .containsPattern("ihlrf .*\\(default\\)")
                .doesNotContain("Unusable");
        assertThat(JsonOutput.json(command("list", "--json").out()).at("services", 0, "kind"))
                .isEqualTo("method");
    }
}
