package io.betapoint.method.sfem;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.BlockSize;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Seeds;
import java.util.List;

/**
 * The samples of an analysis, which are drawn again wherever they are needed and so take no memory. They are those that
 * Monte Carlo sampling draws from the same seed.
 *
 * @param size the most that can be drawn; a last block that this cuts short has other points than a whole one
 */
record Population(int dimension, long seed, long size) {
    int blockSize() {
        return (int) Math.min(size, BlockSize.capacity(dimension));
    }

    /** The blocks that hold this many samples. */
    long blocks(long samples) {
        return (Math.min(size, samples) + blockSize() - 1) / blockSize();
    }

    void draw(long block, Block u) {
        u.resize((int) Math.min(blockSize(), size - block * blockSize()));
        new NormalStream(Seeds.derive(seed, block)).fill(u);
    }

    /** The samples at these indices. In rising order, no block is drawn twice. */
    Block points(List<Long> indices) {
        Block points = Block.of(dimension, indices.size());
        Block u = Block.of(dimension, blockSize());
        long drawn = -1;
        for (int s = 0; s < indices.size(); s++) {
            if (indices.get(s) / blockSize() != drawn) {
                drawn = indices.get(s) / blockSize();
                draw(drawn, u);
            }
            points.setPoint(s, u.point((int) (indices.get(s) % blockSize())));
        }
        return points;
    }
}
