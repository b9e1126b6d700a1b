package io.betapoint.method.sfem;

import io.betapoint.api.method.Context;
import io.betapoint.api.model.Block;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Evaluates blocks of the population on the basis and counts their failures, on the analysis's threads. */
record SamplingPass(
        AffineProblem problem,
        SamplePopulation population,
        ReducedBasis basis,
        Supplier<SampleCounts> newCounts,
        Context context) {
    /** Counts the blocks from {@code first} up to {@code end}. */
    SampleCounts run(long first, long end) {
        long size = population.blockSize();
        List<BlockCounter> counters = context.inParallel(end - first, BlockCounter::new, (counter, task) -> {
            long block = first + task;
            context.progress("sampling the basis", block * size, Math.min(population.size(), end * size));
            counter.count(block);
        });
        SampleCounts counts = counters.get(0).finish();
        counters.stream().skip(1).forEach(counter -> counts.addAll(counter.finish()));
        return counts;
    }

    /** The buffers and the counts of one thread. */
    private final class BlockCounter {
        private final SampleCounts counts = newCounts.get();
        private final ReducedOrderModel model = new ReducedOrderModel(problem, basis);
        private final Optional<NodalFailureCounter> nodes =
                problem.model().field().map(field -> new NodalFailureCounter(problem, field, basis, model));
        private final IntConsumer onFailure = nodes.isPresent() ? nodes.get()::add : sample -> {};
        private final Block u = Block.of(problem.dimension(), population.blockSize());

        void count(long block) {
            population.draw(block, u);
            counts.extremes.add(u, block * u.capacity());
            for (int from = 0; from < u.size(); from += AmplitudeSolver.CHUNK_SIZE) {
                model.evaluate(u, from);
                counts.add(model, block * u.capacity() + from, onFailure);
            }
        }

        SampleCounts finish() {
            nodes.ifPresent(counter -> {
                counter.flush();
                for (int threshold = 0; threshold < counter.failures.length; threshold++) {
                    counts.thresholds.get(threshold).byNode = counter.failures[threshold];
                }
            });
            return counts;
        }
    }
}
