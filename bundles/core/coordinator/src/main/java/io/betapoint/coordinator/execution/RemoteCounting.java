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

/** Monte Carlo by workers. A request names a run of blocks, and its reply is the failures in each. */
public final class RemoteCounting {
    private static final String COUNT = "count";
    private static final String NO_VALUE = "no value";

    /** Enough to share among many tasks, and few enough for a file each. */
    static final int REQUESTS = 1000;

    /** Bounds the replies that are held at once. */
    private static final long BLOCKS_AT_ONCE = 1 << 22;

    private RemoteCounting() {}

    public static boolean isRequest(String request) {
        return request.startsWith(COUNT);
    }

    /** Gives the counter what it would have got from {@link BlockSampling}, in the same order. */
    public static void sample(
            LimitState g, FailureCounter counter, BlockPlan plan, CallDispatcher dispatch, CallBudget meter) {
        for (long first = 0; first < plan.blocks(); first += BLOCKS_AT_ONCE) {
            long last = Math.min(plan.blocks(), first + BLOCKS_AT_ONCE);
            long length = (last - first + REQUESTS - 1) / REQUESTS;
            Map<String, Long> starts = new LinkedHashMap<>();
            for (long from = first; from < last; from += length) {
                starts.put(
                        RecordFields.join(
                                COUNT,
                                "" + plan.seed(),
                                "" + plan.count(),
                                "" + from,
                                "" + Math.min(last, from + length)),
                        from);
            }
            Map<String, String> replies = new ConcurrentHashMap<>();
            long before = first;
            try {
                dispatch.count(List.copyOf(starts.keySet()), (request, reply) -> {
                    if (starts.containsKey(request)) {
                        replies.put(request, reply);
                        meter.progress(
                                "sampling",
                                Math.min(plan.count(), (before + replies.size() * length) * plan.capacity()),
                                plan.count());
                    }
                });
            } catch (StoppedException stop) {
                add(g, counter, plan, starts, replies, meter);
                throw stop;
            }
            if (replies.size() < starts.size()) {
                throw new BetapointException("the executor left samples unanswered");
            }
            add(g, counter, plan, starts, replies, meter);
        }
    }

    private static void add(
            LimitState g,
            FailureCounter counter,
            BlockPlan plan,
            Map<String, Long> starts,
            Map<String, String> replies,
            CallBudget meter) {
        @Nullable StoppedException stop = null;
        for (Map.Entry<String, Long> request : starts.entrySet()) {
            long block = request.getValue();
            for (String line :
                    replies.getOrDefault(request.getKey(), "").lines().toList()) {
                // Where a worker met no value, meeting it here gives the user the same error as without workers.
                int[] failures = line.equals(NO_VALUE)
                        ? FailureCountSampler.counting(g, plan).apply(block).failures()
                        : Arrays.stream(line.split(" ", -1))
                                .mapToInt(Integer::parseInt)
                                .toArray();
                meter.record(line.equals(NO_VALUE) ? 0 : plan.size(block));
                try {
                    counter.add(plan.size(block++), failures);
                } catch (StoppedException cancelled) {
                    // The rest has been paid for as well.
                    stop = cancelled;
                }
            }
        }
        if (stop != null) {
            throw stop;
        }
    }

    /** A worker's reply. */
    public static String answer(String request, LimitState g) {
        long[] numbers = RecordFields.split(request).stream()
                .skip(1)
                .mapToLong(Long::parseLong)
                .toArray();
        LongFunction<FailureCountSampler.Count> counts =
                FailureCountSampler.counting(g, BlockPlan.of(numbers[1], numbers[0], g.dimension()));
        StringBuilder reply = new StringBuilder();
        for (long block = numbers[2]; block < numbers[3]; block++) {
            try {
                reply.append(Arrays.stream(counts.apply(block).failures())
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
