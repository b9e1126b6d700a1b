package io.betapoint.model.structure.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.BadInputException;
import io.betapoint.model.structure.TestStructure;
import org.junit.jupiter.api.Test;

class OutputSetTest {
    private static final String ROD = """
            nodes: {1: [0, 0], 2: [1, 0], 3: [2, 0]}
            members: {rod: {bars: [[1, 2], [2, 3]], EA: 5}}
            supports: {1: pinned, 2..3: [y]}
            loads: [{node: 2, x: P}, {node: 3, x: Q}]
            outputs: {out: %s}
            """;

    @Test
    void dividesARelativeOutputByItsMean() {
        // The tip moves by (P + 2 Q) / EA, and both loads have the mean 10.
        assertThat(output("{value: ux, node: 3, relative: true}", 20, 5)).isCloseTo(1, within(1e-12));
        assertThat(output("{value: ux, node: 3, relative: true}", -15, 0)).isCloseTo(-0.5, within(1e-12));
    }

    @Test
    void dividesEachNodeOfAMapByItsOwnMean() {
        // The middle node is at (P + Q) / 20 of its mean, and so governs although the tip moves as far.
        assertThat(output("{max: ux, map: true, relative: true}", 30, 0)).isCloseTo(1.5, within(1e-12));
    }

    @Test
    void refusesAMeanOfZero() {
        assertThatThrownBy(() -> output("{value: uy, node: 3, relative: true}", 1, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("is about zero");
    }

    private static double output(String definition, double... x) {
        return TestStructure.outputs(TestStructure.of(ROD.formatted(definition), "P", "Q"), x)[0];
    }
}
