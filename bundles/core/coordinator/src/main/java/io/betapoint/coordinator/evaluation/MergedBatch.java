package io.betapoint.coordinator.evaluation;

import io.betapoint.api.model.Block;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Some points of several batches as one batch, without repeats. */
final class MergedBatch implements PointBatch {
    private final List<Entry> entries = new ArrayList<>();
    private final Set<PointHash> hashes = new HashSet<>();

    /** Adds points by their indices, for as long as this batch has fewer than {@code limit}. */
    void add(PointBatch source, int[] indices, int limit) {
        for (int k = 0; k < indices.length && size() < limit; k++) {
            PointHash hash = source.hash(indices[k]);
            if (hashes.add(hash)) {
                entries.add(new Entry(source, indices[k], hash));
            }
        }
    }

    @Override
    public int size() {
        return entries.size();
    }

    @Override
    public PointHash hash(int index) {
        return entries.get(index).hash();
    }

    @Override
    public void write(Collection<Integer> indices, Block block) {
        Block one = Block.of(block.variables(), 1);
        int slot = 0;
        for (int index : indices) {
            Entry entry = entries.get(index);
            entry.source().write(List.of(entry.index()), one);
            block.setPoint(slot++, one.point(0));
        }
    }

    private record Entry(PointBatch source, int index, PointHash hash) {}
}
