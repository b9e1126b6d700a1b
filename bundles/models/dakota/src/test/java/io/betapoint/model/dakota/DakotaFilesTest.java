package io.betapoint.model.dakota;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Spec;
import io.betapoint.api.model.Reply;
import io.betapoint.programs.CallFailure;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DakotaFilesTest {
    private static final double[] POINT = {0.5, 1, 2};

    private final DakotaResultsParser parser = new DakotaResultsParser(List.of("stress", "tip"), false);

    private static DakotaParametersWriter writer(boolean aprepro) {
        return new DakotaParametersWriter(
                Map.of("variables", Spec.of(List.of("n", "x[2]"))),
                new TestScope(Path.of("")),
                List.of("tip"),
                aprepro);
    }

    @Test
    void writesTheStandardFormat() {
        assertThat(writer(false).text(POINT, true, 7).lines().map(String::strip))
                .containsExactly(
                        "2 variables",
                        "4.0000000000000000e+00 n",
                        "2.0000000000000000e+00 x[2]",
                        "1 functions",
                        "3 ASV_1:tip",
                        "2 derivative_variables",
                        "1 DVV_1:n",
                        "2 DVV_2:x[2]",
                        "0 analysis_components",
                        "7 eval_id",
                        "0 metadata");
    }

    @Test
    void writesTheApreproFormat() {
        assertThat(writer(true).text(POINT, false, 7).replaceAll(" +", " "))
                .contains("{ DAKOTA_VARS = 2 }", "{ ASV_1:tip = 1 }", "{ DAKOTA_EVAL_ID = 7 }");
    }

    @Test
    void mapsAGradientToTheVariablesAndDropsConstants() {
        assertThat(writer(false).byVariable(new double[] {8, 9})).containsExactly(0, 0, 9);
    }

    @Test
    void readsValuesAndGradientsAndIgnoresHessians() throws CallFailure {
        Reply reply = parser.read("1.5 stress\n-2e3\n[ 1 2 ]\n[3 nan]\n[[ 1 0 0 1 ]]", 2);
        assertThat(reply.values()).containsExactly(1.5, -2000);
        assertThat(reply.gradients()[0]).containsExactly(1, 2);
        assertThat(reply.gradients()[1][1]).isNaN();
    }

    @ParameterizedTest
    @CsvSource({
        "FAIL, 0, driver reports",
        "1, 0, 1 values for 2",
        "1 tip 2 stress, 0, has the label",
        "1 2 3, 0, follows the value",
        "1 2, 2, is missing",
        "1 2 [1] [2], 2, must be 2 numbers"
    })
    void refusesResultsThatCouldBeMisread(String text, int derivatives, String reason) {
        assertThatThrownBy(() -> parser.read(text, derivatives))
                .isInstanceOf(CallFailure.class)
                .hasMessageContaining(reason);
    }
}
