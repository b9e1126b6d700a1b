package io.betapoint.method.sfem;

import io.betapoint.api.method.Context;
import io.betapoint.api.model.Block;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Streams blocks of the population through the basis, on as many threads as the user allows. */
record Pass(Subject subject, Population population, Basis basis, Supplier<Tally> empty, Context context) {
    /** Counts the blocks from {@code first} up to {@code end}. */
    Tally run(long first, long end) {
        long size = population.blockSize();
        List<BlockCounter> counters = context.inParallel(end - first, BlockCounter::new, (counter, task) -> {
            long block = first + task;
            context.progress("sampling the basis", block * size, Math.min(population.size(), end * size));
            counter.count(block);
        });
        Tally tally = counters.get(0).finish();
        counters.stream().skip(1).forEach(counter -> tally.addAll(counter.finish()));
        return tally;
    }

    /** The buffers and the counts of one thread. */
    private final class BlockCounter {
        private final Tally tally = empty.get();
        private final ReducedModel model = new ReducedModel(subject, basis);
        private final Optional<NodeCounter> nodes =
                subject.model().field().map(field -> new NodeCounter(subject, field, basis, model));
        private final IntConsumer onFailure = nodes.isPresent() ? nodes.get()::add : sample -> {};
        private final Block u = Block.of(subject.dimension(), population.blockSize());

        void count(long block) {
            population.draw(block, u);
            tally.outliers.add(u, block * u.capacity());
            for (int from = 0; from < u.size(); from += Amplitudes.CHUNK) {
                model.evaluate(u, from);
                tally.add(model, block * u.capacity() + from, onFailure);
            }
        }

        Tally finish() {
            nodes.ifPresent(counter -> {
                counter.flush();
                for (int level = 0; level < counter.failures.length; level++) {
                    tally.levels.get(level).byNode = counter.failures[level];
                }
            });
            return tally;
        }
    }
}
