package io.betapoint.itests.cli;

import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.examplePath;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.ServiceInfo;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareIT {
    @Test
    void tabulatesErrorsAndCallsAgainstAReference() {
        RunningProduct.Outcome outcome = command(
                "compare",
                examplePath("parabolic"),
                "--black-box",
                "--reference",
                "6.3416e-3",
                "--methods",
                "form,hdmr:points=3");
        assertThat(outcome.exit()).isZero();
        // Yin and Du's Table 1 has 36.98% and 4.04 for FORM.
        assertThat(outcome.out())
                .containsPattern("form +4.00e-3 +2.652 +-36.98% +404 +4.04 +approximate")
                .containsPattern("hdmr:points=3 .* 201 +2.01");
    }

    @Test
    void takesAVerifiedRowAsTheReferenceAndGivesEachOptionToItsOwner() {
        JsonOutput json = JsonOutput.json(command(
                        "compare",
                        examplePath("quartic"),
                        "--json",
                        "--set",
                        "point=mean",
                        "--methods",
                        "form,udr,monte-carlo")
                .out());
        assertThat(json.at("reference")).isEqualTo(json.at("rows", 2, "pf"));
        assertThat(json.number("rows", 0, "error"))
                .isEqualTo(json.number("rows", 0, "pf") / json.number("reference") - 1);
        assertThat(json.at("rows", 1, "status")).isEqualTo("inconclusive");
    }

    @Test
    void aMethodThatFailsGetsARowSayingWhy(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("p.yaml"),
                "variables: {x: {distribution: normal, mean: 2, std: 1}}\nlimit_state: sqrt(x) - 1\n");
        RunningProduct.Outcome outcome = command("compare", file, "--csv", "--methods", "monte-carlo,form");
        List<String> lines = outcome.out().lines().toList();
        assertThat(lines.get(1))
                .startsWith("monte-carlo,failed,,,,,,,\"the limit state is not a number")
                .endsWith("\"");
        assertThat(lines.get(2)).startsWith("form,approximate,0.1586");
        assertThat(outcome.exit()).isZero();
    }

    @Test
    void runsEveryInstalledMethodByDefault() {
        List<String> methods = RunningProduct.RELIABILITY.services().stream()
                .filter(service -> service.kind().equals("method"))
                .map(ServiceInfo::name)
                .toList();
        assertThat(command("compare", examplePath("adhikari-1"), "--csv")
                        .out()
                        .lines()
                        .skip(1)
                        .map(line -> line.split(",")[0]))
                .containsExactlyElementsOf(methods);
    }

    @ParameterizedTest
    @CsvSource({
        "--methods, frm, did you mean 'form'",
        "--methods, udr:mean, KEY=VALUE",
        "--set, pont=mean, did you mean 'point'",
        "--reference, 2, probability"
    })
    void refusesBadInputBeforeAnyCall(String option, String value, String advice) {
        RunningProduct.Outcome outcome = command("compare", examplePath("quartic"), option, value);
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains(advice);
    }
}
