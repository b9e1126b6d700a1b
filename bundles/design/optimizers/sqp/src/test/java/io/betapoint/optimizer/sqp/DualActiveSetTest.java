package io.betapoint.optimizer.sqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DualActiveSetTest {
    /**
     * The Karush-Kuhn-Tucker conditions prove a convex program's minimum. Half of the inequalities pass through one
     * point, and a quarter are copies.
     */
    @Test
    void meetsTheOptimalityConditionsOfDegeneratePrograms() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int n = 1 + random.nextInt(30);
            double[] feasible = normal(random, n);
            List<double[]> normals = new ArrayList<>();
            List<Inequality> inequalities = new ArrayList<>();
            for (int k = 0; k < 3 * n; k++) {
                normals.add(k % 4 == 3 ? normals.get(random.nextInt(k)) : Vectors.unit(normal(random, n)));
                double room = random.nextBoolean() ? 0 : random.nextDouble();
                inequalities.add(Inequality.of(normals.get(k), room - Vectors.dot(normals.get(k), feasible)));
            }
            double[] gradient = Vectors.times(10, normal(random, n));
            DualActiveSet.Solution solution = DualActiveSet.solve(
                            new DampedBfgs(n, 2).inverseFactor(0).orElseThrow(), gradient, inequalities)
                    .orElseThrow();
            double[] residual = Vectors.plus(gradient, 2, solution.step());
            for (int k = 0; k < normals.size(); k++) {
                double slack = inequalities.get(k).slackAt(solution.step());
                assertThat(slack).isGreaterThan(-1e-8);
                assertThat(solution.multipliers()[k]).isNotNegative();
                assertThat(solution.multipliers()[k] * slack).isCloseTo(0, within(1e-7));
                residual = Vectors.plus(residual, -solution.multipliers()[k], normals.get(k));
            }
            assertThat(Vectors.norm(residual)).isLessThan(1e-7);
        }
    }

    @Test
    void findsAContradiction() {
        List<Inequality> inequalities = List.of(
                Inequality.bound(0, 1, 0), Inequality.bound(1, 1, 0), Inequality.of(new double[] {-0.6, -0.8}, -0.01));
        assertThat(DualActiveSet.solve(new double[][] {{1, 0}, {0, 1}}, new double[2], inequalities))
                .isEmpty();
    }

    /** After an update the Hessian maps the step to the gradient's change, so the free minimum undoes that step. */
    @Test
    void usesTheFactorOfAnUpdatedHessian() {
        DampedBfgs hessian = new DampedBfgs(3, 1);
        double[] change = {3, 1, -2};
        hessian.update(new double[] {1, 2, -1}, change);
        assertThat(DualActiveSet.solve(hessian.inverseFactor(0).orElseThrow(), change, List.of())
                        .orElseThrow()
                        .step())
                .containsExactly(new double[] {-1, -2, 1}, within(1e-12));
    }

    private static double[] normal(Random random, int size) {
        return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
    }
}
