package io.betapoint.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VectorsTest {
    @Test
    void largestGoesBySizeAndTakesTheFirstOfEquals() {
        double[] entries = {1, -3, 2, 3, 2, 0};
        assertThat(Vectors.largest(entries, 3)).containsExactly(1, 2, 3);
        assertThat(Vectors.largest(entries, 1)).containsExactly(1);
        assertThat(Vectors.largest(entries, 0)).isEmpty();
        assertThat(Vectors.largest(entries, 9)).containsExactly(0, 1, 2, 3, 4, 5);
    }
}
