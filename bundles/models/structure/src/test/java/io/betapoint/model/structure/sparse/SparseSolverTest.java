package io.betapoint.model.structure.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Spec;
import io.betapoint.model.structure.element.ElementArray;
import io.betapoint.model.structure.parameter.SlotProduct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseSolverTest {
    @Test
    void refusesAFactorPastTheLimit() {
        Random random = new Random(1);
        int nodes = 12_000;
        List<int[]> bars = IntStream.range(4, 4 * nodes)
                .mapToObj(k -> IntStream.of(k / 4, random.nextInt(k / 4))
                        .flatMap(node -> IntStream.range(3 * node, 3 * node + 3))
                        .toArray())
                .toList();
        assertThatThrownBy(() -> new SparsityPattern(nodes, new BitSet(), bars, List.of(), Spec.of("model")))
                .hasMessageContaining("the factor of the stiffness matrix");
    }

    @Test
    void findsTheDisplacementsThatGaveTheForcesOnAnyGraph() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            // From lone nodes and separate parts to nearly full.
            int nodes = 2 + random.nextInt(80);
            List<ElementArray> arrays = new ArrayList<>();
            for (int k = random.nextInt(5 * nodes); k >= 0; k--) {
                int a = random.nextInt(nodes);
                arrays.add(positiveDefinite(dofs(a, (a + 1 + random.nextInt(nodes - 1)) % nodes), random));
            }
            BitSet restrained = new BitSet();
            random.ints(random.nextInt(4 * nodes), 0, 3 * nodes).forEach(restrained::set);
            SparsityPattern sparsity = new SparsityPattern(
                    nodes,
                    restrained,
                    arrays.stream().map(array -> array.dofs()).toList(),
                    List.of(),
                    null);
            double[] expected = new double[3 * nodes];
            Arrays.stream(sparsity.dofs()).forEach(dof -> expected[dof] = random.nextGaussian());
            SparseSolver solver = new SparseSolver(sparsity);
            // Twice, since the second factorization works in what the first has left.
            for (int round = 0; round < 2; round++) {
                double[] weights = random.doubles(arrays.size(), 0.1, 10).toArray();
                double[] forces = new double[expected.length];
                for (int p = 0; p < weights.length; p++) {
                    arrays.get(p).addInternalForces(forces, weights[p], expected);
                }
                solver.assemble(arrays.stream().map(ElementArray::entries).toList(), weights);
                assertThat(solver.decompose()).isTrue();
                double[] found = new double[expected.length];
                solver.solve(forces, found);
                assertThat(found).containsExactly(expected, within(1e-10));
            }
        }
    }

    @Test
    void refusesAMatrixThatIsNotPositiveDefiniteWhereverTheFaultIs() {
        Random random = new Random(2);
        List<int[]> elements = grid(8, 8);
        List<ElementArray> arrays =
                elements.stream().map(e -> positiveDefinite(e, random)).toList();
        SparseSolver solver = new SparseSolver(new SparsityPattern(81, new BitSet(), elements, List.of(), null));
        for (int p = 0; p < arrays.size(); p++) {
            double[] weights = random.doubles(arrays.size(), 1, 2).toArray();
            weights[p] = p % 2 == 0 ? -100 : Double.NaN;
            solver.assemble(arrays.stream().map(ElementArray::entries).toList(), weights);
            assertThat(solver.decompose()).isFalse();
        }
    }

    @Test
    void workOnASurfaceGrowsSlowerThanInABand() {
        // With 16 times the nodes, a band takes 256 times the work, and dissection tends to 64.
        assertThat(work(128, 128) / work(32, 32)).isLessThan(90);
    }

    @Test
    void workOnAStripGrowsWithItsLength() {
        assertThat(work(3, 2000) / work(3, 200)).isBetween(9.0, 12.0);
    }

    private static double work(int columns, int rows) {
        return new SparsityPattern((columns + 1) * (rows + 1), new BitSet(), grid(columns, rows), List.of(), null)
                .operationCount();
    }

    /** Quadrilaterals whose nodes are numbered at random. */
    private static List<int[]> grid(int columns, int rows) {
        List<Integer> label = new ArrayList<>(
                IntStream.range(0, (columns + 1) * (rows + 1)).boxed().toList());
        Collections.shuffle(label, new Random(3));
        return IntStream.range(0, columns * rows)
                .map(cell -> cell + cell / columns)
                .mapToObj(k ->
                        dofs(label.get(k), label.get(k + 1), label.get(k + columns + 1), label.get(k + columns + 2)))
                .toList();
    }

    private static int[] dofs(int... nodes) {
        return Arrays.stream(nodes)
                .flatMap(node -> IntStream.range(3 * node, 3 * node + 3))
                .toArray();
    }

    /** Symmetric, with a diagonal that outweighs its row. */
    private static ElementArray positiveDefinite(int[] dofs, Random random) {
        int order = dofs.length;
        double[] entries = new double[order * order];
        for (int a = 0; a < order; a++) {
            entries[a * order + a] = order;
            for (int b = 0; b < a; b++) {
                entries[a * order + b] = random.nextDouble(-1, 1);
                entries[b * order + a] = entries[a * order + b];
            }
        }
        return new ElementArray(new SlotProduct(0), dofs, entries);
    }
}
