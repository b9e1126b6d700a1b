package io.betapoint.method.drsospa;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DrSospaTest {
    @Test
    void pairsSospaWithEachOfYinAndDusReductions() {
        assertThat(List.of(new DrSospa(), new DrSospaAtMeans()))
                .extracting(alias -> alias.method() + " " + alias.reduction())
                .containsExactly("sospa first-step", "sospa at-means");
    }
}
