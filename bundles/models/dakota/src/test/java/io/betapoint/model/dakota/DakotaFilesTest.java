package io.betapoint.model.dakota;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Reply;
import io.betapoint.numerics.Digest;
import io.betapoint.programs.CallFailure;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DakotaFilesTest {
    private static final double[] POINT = {0.5, 1, 2};

    private final DakotaResultsParser parser = new DakotaResultsParser(List.of("stress", "tip"), 0, false);

    private static DakotaParametersWriter writer(boolean aprepro) {
        return new DakotaParametersWriter(
                Map.of("aprepro", Spec.of(aprepro)),
                variables(Map.of("variables", List.of("n", "x[2]"))),
                List.of("tip"),
                List.of());
    }

    private static DakotaVariables variables(Map<String, ?> settings) {
        return new DakotaVariables(Spec.of(settings).mapping(""), new TestScope(Path.of("")));
    }

    private static List<String> entries(Map<String, ?> settings) {
        return variables(settings).all().stream()
                .map(each -> each.label() + "=" + each.text(POINT).replaceAll("0*e\\+00", ""))
                .toList();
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
                        "1 derivative_variables",
                        "2 DVV_1:x[2]",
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
        DakotaVariables variables = variables(Map.of("variables", List.of("x[2]", "n", "a")));
        assertThat(variables.byVariable(new double[] {7, 9})).containsExactly(9, 0, 7);
        assertThat(variables.byVariable(new double[] {7, 8, 9})).containsExactly(9, 0, 7);
    }

    @Test
    void theDigestIsThatOfStoredJournals() {
        String stored = Stream.of(
                        "2 variables",
                        "4.0000000000000000e+00 n",
                        "0.0000000000000000e+00 x[2]",
                        "1 functions",
                        "1 ASV_1:tip",
                        "2 derivative_variables",
                        "1 DVV_1:n",
                        "2 DVV_2:x[2]",
                        "0 analysis_components",
                        "0 eval_id",
                        "0 metadata")
                .map(line -> "%43s %s\n".formatted((Object[]) line.split(" ")))
                .collect(Collectors.joining());
        assertThat(writer(false).digest(3)).isEqualTo(new Digest().add(stored).text());
    }

    @Test
    void elementsHaveEitherSpelling() {
        assertThat(entries(Map.of("variables", List.of("x")))).containsExactly("x[1]=1.", "x[2]=2.");
        assertThat(entries(Map.of("variables", List.of("x_2", "x[1]")))).containsExactly("x_2=2.", "x[1]=1.");
        assertThat(entries(Map.of("array_labels", "underscore"))).endsWith("x_1=1.", "x_2=2.");
        assertThat(entries(Map.of("array_labels", "underscore", "variables", Map.of("F", "x"))))
                .containsExactly("F_1=1.", "F_2=2.");
    }

    @Test
    void onlyAWholeConstantIsAnInteger() {
        assertThat(entries(Map.of("variables", List.of("n"), "integers", List.of("n"))))
                .containsExactly("n=4");
        assertThatThrownBy(() -> entries(Map.of("integers", List.of("a")))).hasMessageContaining("not a constant");
        assertThatThrownBy(() -> entries(Map.of("integers", List.of("n")))).hasMessageContaining("no variable has");
    }

    @Test
    void responsesMakeArraysOrAreMappedToNames() {
        Spec model = Spec.of(Map.of());
        assertThat(DakotaResponses.of(Spec.of(List.of("a[1]", "a[2]", "b")), model)
                        .outputs()
                        .symbols())
                .containsExactly(new Names.Symbol("a", 0, 2, true), new Names.Symbol("b", 2, 1, false));
        DakotaResponses mapped = DakotaResponses.of(Spec.of(Map.of("1st", "first")), model);
        assertThat(mapped.labels()).containsExactly("1st");
        assertThat(mapped.outputs().get(0)).isEqualTo("first");
        Map.of(List.of("1st"), "map any", List.of("a[2]"), "from a[1]", List.of("a", "a[1]"), "twice")
                .forEach((labels, advice) -> assertThatThrownBy(() -> DakotaResponses.of(Spec.of(labels), model))
                        .hasMessageContaining(advice));
    }

    /** Dakota 6.16 takes each of these for a label. */
    @ParameterizedTest
    @ValueSource(strings = {"a[1]", "1st", "-x", "+y", ".x", "*", "[b]", "a,", "a:b", "a-b.c", "failure", "info"})
    void anyWordButANumberIsALabel(String label) throws CallFailure {
        String text = "1.5 " + label + "\n2.5 " + label + "\n";
        assertThat(parser.read(text, 0, 1).values()).containsExactly(1.5, 2.5);
        assertThat(parser.read(text + "[3] [ 4 ]", 1, 1).gradients()).isDeepEqualTo(new double[][] {{3}, {4}});
        assertThatThrownBy(() -> parser.read(text, 1, 1)).hasMessageContaining("is missing");
    }

    @Test
    void metadataAreCountedAndLeftOut() throws CallFailure {
        DakotaResultsParser withMetadata = new DakotaResultsParser(List.of("tip"), 1, true);
        assertThat(withMetadata.read("1.5 tip 9 seconds", 0, 1).values()).containsExactly(1.5);
        assertThat(withMetadata.read("1.5 tip [ 2 ] 9 seconds", 1, 1).gradients()[0])
                .containsExactly(2);
        assertThatThrownBy(() -> withMetadata.read("1.5 tip", 0, 1)).hasMessageContaining("0 values for 1 metadata");
    }

    @Test
    void readsValuesAndGradientsAndIgnoresHessians() throws CallFailure {
        Reply reply = parser.read("1.5 stress\n-2e3\n[ 1 2 ]\n[3 nan]\n[[ 1 0 0 1 ]]", 2, 2);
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
        "1 2 -3.0+100, 0, follows the value",
        "1 ****** 2, 0, not a finite number",
        "1 -nan 2, 0, not a finite number",
        "1 2, 2, is missing",
        "1 2 [1] [2], 2, must be 2 numbers"
    })
    void refusesResultsThatCouldBeMisread(String text, int derivatives, String reason) {
        assertThatThrownBy(() -> parser.read(text, derivatives, derivatives))
                .isInstanceOf(CallFailure.class)
                .hasMessageContaining(reason);
    }
}
