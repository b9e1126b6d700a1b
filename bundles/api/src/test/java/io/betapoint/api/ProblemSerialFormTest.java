package io.betapoint.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Goes over the fields by reflection, so that one which is added later fails here until the serial form has it. */
class ProblemSerialFormTest {
    private static final JavaLimitState CODE = JavaLimitState.of(x -> x.get("R"));

    /** Several problems are needed, since the kinds of limit state exclude each other. */
    private static List<Problem> examples() {
        Problem system = common().name("Frame")
                .origin(new Place("frame.yaml", 3), Path.of("models"))
                .constant("k", 2)
                .label("k", new Label("m", "Lever arm"))
                .warning(new Warning("doubt", "k may be a range"))
                .variable("S", "gumbel", Map.of("mean", "k", "std", 1))
                .variable("T", "normal", Map.of("mean", 0, "std", 1))
                .correlation("R", "S", 0.3)
                .copulaCorrelation("S", "T", "k/10")
                .copula(Map.of("family", "frank", "variables", List.of("R", "T"), "theta", 2))
                .formula("load", "k*S")
                .model(Spec.of(Map.of("provider", "structure")))
                .limitState("a", "R - load")
                .limitState("b", "R - T")
                .system("parallel")
                .design("t", 1, 3, 2)
                .minimize("t")
                .constraint("slim", "t <= k")
                .targetBeta(3)
                .systemTargetBeta(2.5)
                .time(Map.of("to", 50))
                .observation("proof", "R > 3")
                .defaults(Analysis.of("form")
                        .withSeed(5)
                        .withOption("tolerance", 0.01)
                        .withTrace(true))
                .build()
                .withCases(List.of(Map.of("k", 3)))
                .define("t", 2.5);
        return List.of(system, common().limitState("R - 1").build());
    }

    private static Problem.Builder common() {
        return Problem.builder().variable("R", "normal", Map.of("mean", 5, "std", 1));
    }

    static Stream<Field> serialFields() {
        return instanceFields(ProblemParts.class)
                .filter(field -> field.getType() != JavaLimitState.class && field.getType() != JavaParts.class);
    }

    @ParameterizedTest
    @MethodSource("serialFields")
    void aFieldSurvivesTheRoundTrip(Field field) throws ReflectiveOperationException {
        Object unset = contents(field.get(new ProblemParts()));
        List<Object> values = new ArrayList<>();
        for (Problem problem : examples()) {
            Object before = contents(field.get(parts(problem)));
            assertThat(contents(field.get(parts(Problem.fromSpec(problem.toSpec())))))
                    .isEqualTo(before);
            values.add(before);
        }
        // A built problem is itself a copy through the form, so a field that the form omits is found unset here.
        assertThat(values)
                .as("%s must be in the serial form, and set in an example", field.getName())
                .anyMatch(value -> !value.equals(unset));
    }

    @Test
    void theRoundTripKeepsWhatWasDeclared() {
        Problem problem = Problem.fromSpec(examples().get(0).toSpec());
        assertThat(problem.place()).isEqualTo(new Place("frame.yaml", 3));
        assertThat(problem.correlations())
                .map(pair -> pair.first() + " " + pair.second() + " " + pair.coefficient() + " " + pair.copula())
                .containsExactly("R S '0.3' false", "S T 'k/10' true");
        assertThat(problem.system().orElseThrow().cutSets()).containsExactly(List.of(0, 1));
        assertThat(problem.constants().get("t").number("t")).isEqualTo(2.5);
        assertThat(problem.defaults().seed()).isEqualTo(5);
        assertThat(problem.defaults().trace()).isTrue();
        assertThat(problem.defaults().options()).containsOnlyKeys("tolerance");
    }

    @Test
    void nothingIsDeclaredOutsideTheParts() {
        assertThat(instanceFields(Problem.Builder.class).map(Field::getName)).containsExactly("parts");
        // The other three are derived from the parts.
        assertThat(instanceFields(Problem.class).map(Field::getName))
                .containsExactlyInAnyOrder("parts", "system", "goal", "constants");
        assertThat(instanceFields(Analysis.class).map(Field::getName)).containsExactlyInAnyOrder("settings", "options");
        assertThat(instanceFields(CorrelatedPair.class)).hasSize(4);
    }

    @Test
    void aCopyKeepsJavaCodeAndPlacesButNotLaterChanges() {
        Spec value = Spec.of(1, new Place("rod.yaml", 9));
        Problem.Builder builder = common().constant("a", value).constant("b", 2).limitState(CODE);
        Problem problem = builder.build().define("b", 3);
        builder.constant("c", 4);
        assertThat(problem.limitStateFunction()).containsSame(CODE);
        assertThat(problem.constants()).containsOnlyKeys("a", "b").containsEntry("a", value);
    }

    @Test
    void aFormWithoutALimitStateOrWithAnUnknownPartIsRefused() {
        Spec withoutCode = common().limitState(CODE).build().toSpec();
        assertThatThrownBy(() -> Problem.fromSpec(withoutCode)).hasMessageContaining("no limit_state");
        assertThatThrownBy(() -> Problem.fromSpec(Spec.of(Map.of("weather", 1))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'weather'");
    }

    private static Stream<Field> instanceFields(Class<?> type) {
        return Arrays.stream(type.getDeclaredFields()).filter(field -> !Modifier.isStatic(field.getModifiers()));
    }

    private static Object parts(Problem problem) throws ReflectiveOperationException {
        Field parts = Problem.class.getDeclaredField("parts");
        parts.setAccessible(true);
        return parts.get(problem);
    }

    /** A value that compares by content, which the API's own classes do not. */
    private static Object contents(@Nullable Object value) throws ReflectiveOperationException {
        List<Object> contents = new ArrayList<>();
        if (value instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                contents.add(List.of(entry.getKey(), contents(entry.getValue())));
            }
        } else if (value instanceof List<?> list) {
            for (Object item : list) {
                contents.add(contents(item));
            }
        } else if (value != null && value.getClass().getName().startsWith("io.betapoint.")) {
            for (Field field : instanceFields(value.getClass()).toList()) {
                field.setAccessible(true);
                contents.add(contents(field.get(value)));
            }
        } else {
            contents.add(String.valueOf(value));
        }
        return contents;
    }
}
