package io.betapoint.itests.design;

import static io.betapoint.itests.support.RunningProduct.command;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bar has a beta of (m - k)/5, and the objective m^2 k. */
class DakotaDriverIT {
    private static final String PROBLEM = """
            design: {m: {lower: 0, upper: 50, start: 7}}
            variables:
              k: 5
              s: 4
              R: {distribution: normal, mean: m, std: 3}
              S: {distribution: normal, mean: k, std: s}
            limit_states: {bar: R - S, other: R + 100 - S}
            minimize: m^2*k
            """;

    @TempDir
    Path folder;

    private RunningProduct.Outcome drive(String parameters, String... options) throws IOException {
        List<Object> words = new ArrayList<>(
                List.of("dakota", Files.writeString(folder.resolve("p.yaml"), PROBLEM), "--method", "form"));
        words.addAll(List.of(options));
        words.addAll(
                List.of(Files.writeString(folder.resolve("params.in"), parameters), folder.resolve("results.out")));
        return command(words.toArray());
    }

    /** The results, with their numbers rounded to three decimals. */
    private String results() throws IOException {
        return Arrays.stream(Files.readString(folder.resolve("results.out")).split("\\s+"))
                .map(word -> word.matches("-?\\d.*")
                        ? Double.toString(Math.round(1000 * Double.parseDouble(word)) / 1000.0)
                        : word)
                .collect(Collectors.joining(" "));
    }

    private static String beta(String variable, String label) {
        return "1 variables\n" + variable + "\n1 functions\n1 ASV_1:" + label
                + "\n0 derivative_variables\n0 analysis_components\n1 eval_id\n";
    }

    @Test
    void theActiveSetAndTheDerivativeVariablesAreHonoured() throws IOException {
        RunningProduct.Outcome outcome = drive("""
                2 variables
                5.000000000000000e+00 k
                2.0D+01 m
                4 functions
                7 ASV_1:objective
                0 ASV_2:beta_other
                2 ASV_3:beta_bar
                1 ASV_4:pf
                2 derivative_variables
                2 DVV_1:m
                1 DVV_2:k
                0 analysis_components
                3:7 eval_id
                0 metadata
                """);
        assertThat(outcome.exit()).as(outcome.err()).isZero();
        assertThat(results())
                .isEqualTo("2000.0 objective 0.001 pf [ 200.0 400.0 ] [ 0.2 -0.2 ] [[ 10.0 40.0 40.0 0.0 ]]");
    }

    @Test
    void apreproIsRead() throws IOException {
        drive("""
                { DAKOTA_VARS     = 1 }
                { m               = 1.5e+01 }
                { DAKOTA_FNS      = 1 }
                { ASV_1:beta      = 3 }
                { DAKOTA_DER_VARS = 1 }
                { DVV_1:m         = 1 }
                { DAKOTA_AN_COMPS = 1 }
                { AC_1:betapoint  = "a b" }
                { DAKOTA_EVAL_ID  = 1 }
                """);
        assertThat(results()).isEqualTo("2.0 beta [ 0.2 ]");
    }

    @Test
    void defaultLabelsStandForTheDesignAndBeta() throws IOException {
        assertThat(drive(beta("20 cdv_1", "response_fn_1")).err()).contains("response_fn_1 is taken for beta");
        assertThat(results()).isEqualTo("3.0 response_fn_1");
        assertThat(drive(beta("20 cdv_2", "beta")).err()).contains("give them descriptors");
        assertThat(drive(beta("20 cdv_1\n25 m", "beta").replace("1 variables", "2 variables"))
                        .err())
                .contains("cdv_1 and m both stand for m");
    }

    @Test
    void aPointWithoutAnAnswerFailsInTheFileAlone() throws IOException {
        assertThat(drive(beta("20 m", "beta") + beta("-1 s", "beta")).exit()).isZero();
        assertThat(results()).isEqualTo("3.0 beta # fail");
        assertThat(drive(beta("20 m", "beta"), "--max-calls", "1").exit()).isZero();
        assertThat(results()).isEqualTo("fail");
    }

    @Test
    void aMistakeInTheSetUpIsAlsoAnError() throws IOException {
        for (String parameters : List.of(beta("20 mm", "beta"), beta("20 m", "mass"), "2 variables\n1 m\n")) {
            RunningProduct.Outcome outcome = drive(parameters);
            assertThat(outcome.exit()).isEqualTo(2);
            assertThat(outcome.err()).contains("params.in:");
            assertThat(results()).isEqualTo("fail");
        }
    }
}
