package io.betapoint.model.umbridge;

import io.betapoint.api.model.Dependencies;
import io.betapoint.api.model.Reply;
import io.betapoint.numerics.Digest;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets a journal see that the server's model has changed, which the protocol does not tell. It offers two calls for a
 * later run to repeat: the first, and the first that differs from that in several inputs. The first alone would not do,
 * because it is usually at the medians, where a variable with a median of zero hides its coefficient.
 */
final class RepeatableCalls implements Dependencies {
    private final Function<double[], Reply> evaluate;
    private final InputVector inputs;
    private double @Nullable [] first;
    private boolean complete;

    RepeatableCalls(Function<double[], Reply> evaluate, InputVector inputs) {
        this.evaluate = evaluate;
        this.inputs = inputs;
    }

    /** Returns the reply, with itself as a dependency if it is one of the two. */
    synchronized Reply offer(double[] point, Reply reply) {
        double[] earlier = first;
        if (earlier == null) {
            first = point;
        } else if (complete
                || IntStream.range(0, point.length)
                                .filter(k -> point[k] != earlier[k])
                                .count()
                        < Math.min(2, inputs.randomCount())) {
            return reply;
        } else {
            complete = true;
        }
        String name = Arrays.stream(point).mapToObj(Double::toString).collect(Collectors.joining(" ", CALL, ""));
        return reply.withDependencies(Map.of(name, digest(reply)));
    }

    @Override
    public Map<String, String> expected() {
        return Map.of();
    }

    @Override
    public String state(String name) {
        return name.startsWith(CALL)
                ? digest(evaluate.apply(Stream.of(name.substring(CALL.length()).split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray()))
                : ABSENT;
    }

    private static String digest(Reply reply) {
        Digest digest = new Digest();
        for (double value : reply.values()) {
            // Twelve digits leave out the last bits, which a parallel solver does not reproduce.
            digest.add(String.format(Locale.ROOT, "%.11e", value));
        }
        return digest.text();
    }
}
