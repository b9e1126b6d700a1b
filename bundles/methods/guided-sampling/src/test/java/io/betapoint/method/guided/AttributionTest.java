package io.betapoint.method.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.algorithms.region.Observation;
import io.betapoint.algorithms.region.RegionSearch;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class AttributionTest {
    @Test
    void aValueGoesToItsOwnModeInThatModesUnits() {
        ToDoubleFunction<double[]> g = u -> Math.min(1e-3 * (3 - u[0]), 1e5 * (3 - u[1]));
        assertAttributes(g, new double[] {3.4, 0, 0, 0}, 0, -0.4);
        assertAttributes(g, new double[] {0, 3.2, 0, 0}, 1, -0.2);
        // Just on the safe side of the mode in large units, the value is the other's.
        assertAttributes(g, new double[] {1, 2.9, 0, 0}, 0, 2);
        // Where both fail, the mode in large units decides, although the other is deeper.
        assertAttributes(g, new double[] {4, 3.1, 0, 0}, 1, -0.1);
    }

    @Test
    void inACornerAValueGoesToTheFaceThatDecidesIt() {
        ToDoubleFunction<double[]> g = u -> Math.max(2 - u[0], 10 * (2 - u[1]));
        assertAttributes(g, new double[] {2.5, 2.3, 0, 0}, 0, -0.5);
        assertAttributes(g, new double[] {1.5, 1.7, 0, 0}, 1, 0.3);
    }

    private static void assertAttributes(ToDoubleFunction<double[]> g, double[] u, int variable, double margin) {
        RegionSearch search = Surrogates.searched(u.length, g);
        SystemSurrogate surrogate = new SystemSurrogate(search, search.relevantRegions(search.nearestBeta()));
        Map<BranchSurrogate, Double> margins =
                new Attribution(surrogate, search.event()).of(new Observation(u, new double[] {g.applyAsDouble(u)}), u);
        assertThat(margins).hasSize(1);
        margins.forEach((branch, value) -> {
            assertThat(branch.features().variables()).contains(variable).doesNotContain(1 - variable);
            assertThat(value).isCloseTo(margin, within(1e-3));
        });
    }
}
