package io.betapoint.commands.dakota;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DakotaParametersReaderTest {
    private static final String STANDARD = """
        2 variables
        1.5D+03 width
        -2.0e-01 depth
        2 functions
        1 ASV_1:beta
        6 ASV_2:pf
        1 derivative_variables
        2 DVV_1:depth
        0 analysis_components
        1 eval_id
        """;

    @TempDir
    Path folder;

    private List<EvaluationRequest> read(String text) throws IOException {
        return DakotaParametersReader.read(Files.writeString(folder.resolve("params.in"), text));
    }

    @Test
    void readsTheStandardFormat() throws IOException {
        EvaluationRequest request = read(STANDARD).get(0);
        assertThat(request.variables().values())
                .extracting(value -> value.number(""))
                .containsExactly(1500.0, -0.2);
        assertThat(request.derivativeVariables()).containsExactly("depth");
        assertThat(request.responses())
                .extracting(each -> List.of(each.label(), each.value(), each.gradient(), each.hessian()))
                .containsExactly(List.of("beta", true, false, false), List.of("pf", false, true, true));
    }

    @Test
    void readsTheApreproFormatWithoutLabels() throws IOException {
        EvaluationRequest request = read("""
        { DAKOTA_VARS = 1 }
        { A_2 = 4.0e+00 }
        { DAKOTA_FNS = 1 }
        { ASV_1 = 3 }
        { DAKOTA_DER_VARS = 1 }
        { DVV_1 = 1 }
        """).get(0);
        assertThat(request.variables()).containsOnlyKeys("A_2");
        assertThat(request.responses().get(0).label()).isEmpty();
        assertThat(request.derivativeVariables()).containsExactly("A_2");
    }

    @Test
    void aBatchHoldsSeveralEvaluations() throws IOException {
        assertThat(read(STANDARD + STANDARD.replace("width", "span")))
                .extracting(request -> request.variables().containsKey("span"))
                .containsExactly(false, true);
    }

    @ParameterizedTest
    @CsvSource({
        "-2.0e-01 depth, 1 width, 3, used twice",
        "1 ASV_1, 8 ASV_1, 5, from 0 to 7",
        "2 DVV_1, 3 DVV_1, 8, one of the 2 variables",
        "2 functions, 2 things, 4, number of functions",
        "1 eval_id, 1 metadata, 10, no metadata",
        "1 derivative, 9 derivative, 10, the file ends"
    })
    void anErrorGivesItsLineAndCause(String right, String wrong, int line, String cause) {
        assertThatThrownBy(() -> read(STANDARD.replace(right, wrong)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("params.in:" + line + ": ")
                .hasMessageContaining(cause);
    }
}
