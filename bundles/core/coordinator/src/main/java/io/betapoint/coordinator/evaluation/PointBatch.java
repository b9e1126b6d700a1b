package io.betapoint.coordinator.evaluation;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.Vectors;
import java.util.Collection;
import java.util.List;

/** Points to evaluate. They are generated on request, so that they need not all be in memory. */
interface PointBatch {
    int size();

    PointHash hash(int index);

    /** Writes the points with the given indices into the block, which has been sized for them. */
    void write(Collection<Integer> indices, Block block);

    static PointBatch of(List<double[]> points) {
        // Hash each point only once. The list may generate its points on request, which in many dimensions costs more
        // than evaluating a formula.
        PointHash[] made = new PointHash[points.size()];
        return new PointBatch() {
            @Override
            public int size() {
                return points.size();
            }

            @Override
            public PointHash hash(int index) {
                if (made[index] == null) {
                    made[index] = PointHash.of(points.get(index));
                }
                return made[index];
            }

            @Override
            public void write(Collection<Integer> indices, Block block) {
                int slot = 0;
                for (int index : indices) {
                    double[] point = points.get(index);
                    if (point.length != block.variables() || !Vectors.isFinite(point)) {
                        throw new IllegalArgumentException("a point needs " + block.variables() + " finite numbers");
                    }
                    block.setPoint(slot++, point);
                }
            }
        };
    }
}
