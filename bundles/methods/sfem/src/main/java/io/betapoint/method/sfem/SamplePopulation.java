package io.betapoint.method.sfem;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.BlockSize;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Seeds;
import java.util.List;

/**
 * The samples of an analysis, which are the same as those of Monte Carlo sampling with the same seed. They are not
 * stored: a block is drawn again from its own seed whenever it is needed.
 *
 * @param size the number of samples that can be drawn; a last block that it shortens has other points than a full one
 */
record SamplePopulation(int dimension, long seed, long size) {
    int blockSize() {
        return (int) Math.min(size, BlockSize.capacity(dimension));
    }

    /** Returns the number of blocks that hold this many samples. */
    long blocks(long samples) {
        return (Math.min(size, samples) + blockSize() - 1) / blockSize();
    }

    void draw(long block, Block u) {
        u.resize((int) Math.min(blockSize(), size - block * blockSize()));
        new NormalStream(Seeds.derive(seed, block)).fill(u);
    }

    /** Returns the samples at these indices. Ascending indices are fastest, since each block is then drawn once. */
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
