package io.betapoint.coordinator.execution;

import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.method.FailureCounter;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.StoppedException;
import io.betapoint.coordinator.evaluation.BlockPlan;
import io.betapoint.coordinator.evaluation.BlockSampling;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.FailureCountSampler;
import io.betapoint.coordinator.journal.RecordFields;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Monte Carlo sampling on workers. A request names a range of blocks, and the reply gives the number of failures in
 * each.
 */
public final class RemoteCounting {
    private static final String COUNT = "count";
    private static final String NO_VALUE = "no value";

    /** Enough requests to keep many tasks busy, and few enough for each reply to be a file. */
    static final int MAX_REQUESTS = 1000;

    /** Bounds the replies that are held in memory at some tens of megabytes, at a short line for each block. */
    private static final long MAX_BLOCKS_PER_BATCH = 1 << 22;

    private RemoteCounting() {}

    public static boolean isRequest(String request) {
        return request.startsWith(COUNT);
    }

    /** Gives the counter what it would have got from {@link BlockSampling}, in the same order. */
    public static void sample(
            LimitState g, FailureCounter counter, BlockPlan plan, CallDispatcher dispatcher, CallBudget budget) {
        for (long first = 0; first < plan.blocks(); first += MAX_BLOCKS_PER_BATCH) {
            long last = Math.min(plan.blocks(), first + MAX_BLOCKS_PER_BATCH);
            long length = (last - first + MAX_REQUESTS - 1) / MAX_REQUESTS;
            Map<String, Long> starts = new LinkedHashMap<>();
            for (long from = first; from < last; from += length) {
                starts.put(
                        RecordFields.join(
                                COUNT,
                                "" + plan.seed(),
                                "" + plan.count(),
                                "" + from,
                                "" + Math.min(last, from + length),
                                "" + plan.capacity()),
                        from);
            }
            Map<String, String> replies = new ConcurrentHashMap<>();
            long before = first;
            try {
                dispatcher.count(List.copyOf(starts.keySet()), (request, reply) -> {
                    if (starts.containsKey(request)) {
                        replies.put(request, reply);
                        budget.progress(
                                "sampling",
                                Math.min(plan.count(), (before + replies.size() * length) * plan.capacity()),
                                plan.count());
                    }
                });
            } catch (StoppedException stop) {
                add(g, counter, plan, starts, replies, budget);
                throw stop;
            }
            if (replies.size() < starts.size()) {
                throw new BetapointException("the executor left samples unanswered");
            }
            add(g, counter, plan, starts, replies, budget);
        }
    }

    private static void add(
            LimitState g,
            FailureCounter counter,
            BlockPlan plan,
            Map<String, Long> starts,
            Map<String, String> replies,
            CallBudget budget) {
        @Nullable StoppedException stop = null;
        for (Map.Entry<String, Long> request : starts.entrySet()) {
            long block = request.getValue();
            for (String line :
                    replies.getOrDefault(request.getKey(), "").lines().toList()) {
                // Repeat a block in which the worker found no value, so that the counter gets the same error as without
                // workers.
                FailureCountSampler.Count count = line.equals(NO_VALUE)
                        ? FailureCountSampler.counting(g, plan).apply(block)
                        : new FailureCountSampler.Count(
                                plan.size(block),
                                Arrays.stream(line.split(" ", -1))
                                        .mapToInt(Integer::parseInt)
                                        .toArray());
                budget.record(line.equals(NO_VALUE) ? 0 : plan.size(block));
                block++;
                try {
                    count.addTo(counter);
                } catch (StoppedException cancelled) {
                    // Go on adding, since the remaining blocks have been evaluated too.
                    stop = cancelled;
                }
            }
        }
        if (stop != null) {
            throw stop;
        }
    }

    /** Evaluates the blocks that a request names, and returns a line of failure counts for each. */
    public static String answer(String request, LimitState g) {
        long[] numbers = RecordFields.split(request).stream()
                .skip(1)
                .mapToLong(Long::parseLong)
                .toArray();
        LongFunction<FailureCountSampler.Count> counts =
                FailureCountSampler.counting(g, new BlockPlan(numbers[1], numbers[0], (int) numbers[4]));
        StringBuilder reply = new StringBuilder();
        for (long block = numbers[2]; block < numbers[3]; block++) {
            try {
                FailureCountSampler.Count count = counts.apply(block);
                reply.append(
                        count.undefined() > 0
                                ? NO_VALUE
                                : Arrays.stream(count.failures())
                                        .mapToObj(Integer::toString)
                                        .collect(Collectors.joining(" ")));
            } catch (ModelFailedException e) {
                reply.append(NO_VALUE);
            }
            reply.append('\n');
        }
        return reply.toString();
    }
}
