package io.betapoint.coordinator.lifetime;

import io.betapoint.api.method.TimeVariant.Load;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.stream.IntStream;

/**
 * A stationary process with the correlation exp(-(dt / length)^2). It is white noise smoothed by a Gaussian kernel at
 * equally spaced nodes, and a polynomial through six nodes between them.
 */
final class GaussianHistory implements LoadHistory {
    /** At this spacing the polynomial misses a peak of height 5 by under 0.001, which is 0.5% of its probability. */
    static final int NODES_PER_LENGTH = 4;

    /** Beyond this many nodes the kernel holds 1e-12 of the variance. */
    private static final int KERNEL_REACH = 10;

    private static final int NODES_BEFORE = 2;
    private static final int POLYNOMIAL_NODES = 6;
    private static final double[] KERNEL = Vectors.unit(IntStream.rangeClosed(-KERNEL_REACH, KERNEL_REACH)
            .mapToDouble(k -> Math.exp(-2.0 * k * k / (NODES_PER_LENGTH * NODES_PER_LENGTH)))
            .toArray());

    /** The barycentric weights of six equally spaced nodes: 1 over the product of a node's distances to the others. */
    private static final double[] NODE_WEIGHTS = {-1 / 120.0, 1 / 24.0, -1 / 12.0, 1 / 12.0, -1 / 24.0, 1 / 120.0};

    private final double spacing;
    private final int[] cells;
    private final double[] nodes;
    private final double[] scores;

    GaussianHistory(Load load, Timeline timeline, RandomStream random) {
        spacing = load.timeScale() / NODES_PER_LENGTH;
        cells = timeline.cells(load, spacing);
        nodes = new double[cells[cells.length - 1] + POLYNOMIAL_NODES];
        double[] noise = random.normal(nodes.length + KERNEL.length);
        for (int k = 0; k < nodes.length; k++) {
            double sum = KERNEL[KERNEL_REACH] * noise[k + KERNEL_REACH];
            for (int j = 0; j < KERNEL_REACH; j++) {
                sum += KERNEL[j] * (noise[k + j] + noise[k + 2 * KERNEL_REACH - j]);
            }
            nodes[k] = sum;
        }
        scores = new double[cells.length];
        copyScores();
    }

    private void copyScores() {
        for (int k = 0; k < cells.length; k++) {
            scores[k] = nodes[cells[k] + NODES_BEFORE];
        }
    }

    @Override
    public double[] scores() {
        return scores;
    }

    @Override
    public double at(int segment, double t) {
        double position = t / spacing - cells[segment] + NODES_BEFORE;
        double sum = 0;
        for (int j = 0; j < POLYNOMIAL_NODES; j++) {
            double product = NODE_WEIGHTS[j] * nodes[cells[segment] + j];
            for (int other = 0; other < POLYNOMIAL_NODES; other++) {
                product *= other == j ? 1 : position - other;
            }
            sum += product;
        }
        return sum;
    }

    @Override
    public void shift(int segment, double change) {
        int centre = cells[segment] + NODES_BEFORE;
        for (int k = Math.max(0, centre - 2 * KERNEL_REACH);
                k < Math.min(nodes.length, centre + 2 * KERNEL_REACH + 1);
                k++) {
            double lengths = (double) (k - centre) / NODES_PER_LENGTH;
            nodes[k] += change * Math.exp(-lengths * lengths);
        }
        copyScores();
    }
}
