package io.betapoint.method.sfem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ReducedBasisTest {
    private static final double[] MEAN_STIFFNESS = {1, 2, 3};

    private final SpringChain chain = new SpringChain(3, 5);

    @Test
    void isOrthonormalInTheMeanStiffnessEvenForNearlyParallelVectors() {
        ReducedBasis basis = basis(true, new double[][] {{1, 2, 3}, {1, 2, 3 + 1e-7}, {1, 0, 0}});
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                assertThat(Vectors.dot(MEAN_STIFFNESS, basis.stiffness(i, j))).isCloseTo(i == j ? 1 : 0, within(1e-14));
            }
        }
    }

    @Test
    void refusesAVectorInItsSpan() {
        ReducedBasis basis = basis(true, new double[][] {{1, 2, 3}, {0, 1, 1}});
        assertThat(basis.add(new double[] {0.3, 1.3, 1.6})).isFalse();
        assertThat(basis.size()).isEqualTo(2);
    }

    @Test
    void givesTheExactLimitStateWhenItSpansAllDisplacements() {
        ReducedBasis basis = basis(true, new double[][] {{1, 2, 3}, {0, 1, 1}, {1, 0, 0}});
        Block u = Block.of(4, AmplitudeSolver.CHUNK_SIZE + 7);
        new NormalStream(1).fill(u);
        double[][] g = new ReducedOrderModel(chain.problem(), basis).values(u);
        for (int s = 0; s < u.size(); s++) {
            assertThat(g[s][0]).isCloseTo(5 - chain.displacements(u.point(s))[2], within(1e-12));
        }
    }

    @Test
    void papersAmplitudesCorrectTheResidualOneAfterAnother() {
        // With stiffnesses 2, 4 and 8 and a unit load, the first vector gives 3/14 (1, 2, 3). The second stretches only
        // the first spring, whose force is short by 1 - 2 * 3/14, and so adds 2/7 to each node.
        ReducedBasis basis = basis(false, new double[][] {{1, 2, 3}, {1, 1, 1}});
        double[][] amplitudes = new double[2][1];
        new AmplitudeSolver(basis).solve(new double[][] {{2}, {4}, {8}, {1}}, amplitudes, 1);
        assertThat(amplitudes[0][0] * basis.vectors().get(0)[0]).isCloseTo(3.0 / 14, within(1e-15));
        assertThat(amplitudes[1][0] * basis.vectors().get(1)[0]).isCloseTo(2.0 / 7, within(1e-15));
    }

    @Test
    void hasNoAmplitudesWhereTheStiffnessIsNotPositiveDefinite() {
        ReducedBasis basis = basis(true, new double[][] {{1, 2, 3}, {0, 1, 1}, {1, 0, 0}});
        double[][] amplitudes = new double[3][2];
        new AmplitudeSolver(basis).solve(new double[][] {{1, 1}, {-1, 1}, {1, 1}, {1, 1}}, amplitudes, 2);
        assertThat(amplitudes[0][0]).isNaN();
        assertThat(amplitudes[0][1]).isFinite();
    }

    private ReducedBasis basis(boolean reprojects, double[][] vectors) {
        ReducedBasis basis = new ReducedBasis(chain, MEAN_STIFFNESS, reprojects);
        Arrays.stream(vectors).forEach(vector -> assertThat(basis.add(vector)).isTrue());
        return basis;
    }
}
