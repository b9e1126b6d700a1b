package io.betapoint.probability.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Interval;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.probability.ClosedForms;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RandomVectorTest {
    private static RandomVector of(Map<String, ?> parameters) {
        return ClosedForms.variables(Problem.builder().constant("m", 50).variable("F", "normal", parameters));
    }

    @Test
    void parametersMayBeConstantsPercentagesAndFormulasOfTheIndex() {
        assertThat(of(Map.of("mean", "m", "cov", "10%")).transformation().toPhysical(new double[] {2}))
                .containsExactly(60);
        assertThat(of(Map.of("size", 3, "mean", "i", "std", 10))
                        .transformation()
                        .toPhysical(new double[] {1, 1, 1}))
                .containsExactly(11, 12, 13);
    }

    @Test
    void equalElementsShareARowOfTheInspection() {
        assertThat(of(Map.of("size", 4, "mean", 0, "std", 1, "unit", "kN", "truncate", List.of(-1, 1)))
                        .transformation()
                        .describeVariables())
                .singleElement()
                .satisfies(row -> {
                    assertThat(row.count()).isEqualTo(4);
                    assertThat(row.unit()).isEqualTo("kN");
                    assertThat(row.truncation()).contains(new Interval(-1, 1));
                });
    }

    @Test
    void aModelAddsVariablesOnlyBeforeTheMapIsBuilt() {
        RandomVector variables = of(Map.of("mean", 1, "std", 10));
        variables.addStandardNormals("xi", 2, Place.NONE);
        assertThat(variables.transformation().toPhysical(new double[] {0, 3, 4}))
                .containsExactly(1, 3, 4);
        assertThatThrownBy(() -> variables.addStandardNormals("late", 1, Place.NONE))
                .isInstanceOf(IllegalStateException.class);
    }

    @Test
    void badDeclarationsSayWhatIsWrong() {
        assertThatThrownBy(() -> of(Map.of("mean", 1, "std", 1, "cov", 1))).hasMessageContaining("both std and cov");
        assertThatThrownBy(() -> of(Map.of("mean", 0, "cov", 1))).hasMessageContaining("no spread at a mean of 0");
        assertThatThrownBy(() -> of(Map.of("mean", 1, "std", 1, "size", 1.5))).hasMessageContaining("whole number");
        assertThatThrownBy(() -> of(Map.of("mean", 1, "std", 1, "truncate", List.of(2, 1))))
                .hasMessageContaining("2.0 is not below 1.0");
    }
}
