package io.betapoint.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
    private final Names names =
            Names.builder().scalar("Sy").array("F", 3).scalar("w").build();

    @Test
    void countsElementsFromOne() {
        assertThat(IntStream.range(0, 5).mapToObj(names::get)).containsExactly("Sy", "F[1]", "F[2]", "F[3]", "w");
        assertThat(names.map(new double[] {1, 2, 3, 4, 5}))
                .hasSize(5)
                .containsEntry("F[3]", 4.0)
                .containsEntry("w", 5.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"F", "F[0]", "F[4]", "Sy[1]", "sy", "F[99999999999]"})
    void knowsNoOtherName(String name) {
        assertThat(names.indexOf(name)).isEqualTo(-1);
    }
}
