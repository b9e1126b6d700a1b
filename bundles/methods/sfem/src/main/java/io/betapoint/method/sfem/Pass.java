package io.betapoint.method.sfem;

import io.betapoint.api.method.Context;
import io.betapoint.api.model.Block;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Streams blocks of the population through the basis, on as many threads as the user allows. */
record Pass(Subject subject, Population population, Basis basis, Supplier<Tally> empty, Context context) {
    /** Counts the blocks from {@code first} up to {@code end}. */
    Tally run(long first, long end) {
        AtomicLong next = new AtomicLong(first);
        List<CompletableFuture<Tally>> helpers = new ArrayList<>();
        Tally tally;
        try {
            for (int k = 1; k < Math.min(context.analysis().threads(), end - first); k++) {
                String name = "betapoint-sfem-" + k;
                helpers.add(CompletableFuture.supplyAsync(
                        () -> work(next, end, false), task -> new Thread(task, name).start()));
            }
            tally = work(next, end, true);
        } finally {
            // Even after a failure, since a helper must not outlive the model that it is using.
            next.set(end);
            CompletableFuture.allOf(helpers.toArray(CompletableFuture<?>[]::new))
                    .handle((done, failure) -> true)
                    .join();
        }
        for (CompletableFuture<Tally> helper : helpers) {
            tally.addAll(outcome(helper));
        }
        return tally;
    }

    private static Tally outcome(CompletableFuture<Tally> helper) {
        try {
            return helper.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private Tally work(AtomicLong next, long end, boolean reports) {
        try {
            Tally tally = empty.get();
            ReducedModel model = new ReducedModel(subject, basis);
            Optional<NodeCounter> nodes =
                    subject.model().field().map(field -> new NodeCounter(subject, field, basis, model));
            IntConsumer onFailure = nodes.isPresent() ? nodes.get()::add : sample -> {};
            Block u = Block.of(subject.dimension(), population.blockSize());
            for (long block = next.getAndIncrement(); block < end; block = next.getAndIncrement()) {
                if (reports) {
                    context.progress(
                            "sampling the basis",
                            block * u.capacity(),
                            Math.min(population.size(), end * u.capacity()));
                }
                population.draw(block, u);
                tally.outliers.add(u, block * u.capacity());
                for (int from = 0; from < u.size(); from += Amplitudes.CHUNK) {
                    model.evaluate(u, from);
                    tally.add(model, block * u.capacity() + from, onFailure);
                }
            }
            nodes.ifPresent(counter -> {
                counter.flush();
                for (int level = 0; level < counter.failures.length; level++) {
                    tally.levels.get(level).byNode = counter.failures[level];
                }
            });
            return tally;
        } finally {
            // Nothing is left to take, or else this thread has failed and the others may stop.
            next.set(end);
        }
    }
}
