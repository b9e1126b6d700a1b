package io.betapoint.model.structure;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Warning;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.ModelScope;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A structure's outputs. Means are found when first needed, so that a check solves nothing. */
final class Outputs<S extends State> {
    private static final long MOST_SOLVES = 1 << 16;

    /** Arithmetic operations that one mean may cost: about a minute. */
    private static final double MOST_WORK = 1e11;

    final List<OutputRequest> requests;

    /** Before any is divided by its mean. */
    final List<Output<S>> plain;

    private final Body<S> body;
    private final Parameters parameters;
    private final ModelScope scope;
    private @Nullable List<Output<S>> ready;
    private @Nullable BetapointException failure;

    Outputs(
            List<OutputRequest> requests,
            Function<OutputRequest, Output<S>> reader,
            Body<S> body,
            Parameters parameters,
            ModelScope scope) {
        this.requests = requests;
        this.plain = requests.stream().map(reader).toList();
        this.body = body;
        this.parameters = parameters;
        this.scope = scope;
    }

    synchronized List<Output<S>> get() {
        if (ready == null && failure == null) {
            try {
                ready = IntStream.range(0, plain.size())
                        .mapToObj(k ->
                                requests.get(k).relative() ? relative(requests.get(k), plain.get(k)) : plain.get(k))
                        .toList();
            } catch (BadInputException e) {
                failure = e;
            }
        }
        if (ready == null) {
            throw Objects.requireNonNull(failure);
        }
        return ready;
    }

    private Output<S> relative(OutputRequest request, Output<S> output) {
        S state = body.newState();
        long solves =
                Math.min(MOST_SOLVES, (long) (MOST_WORK / (1 + body.sparsity().work())));
        Means means = Means.of(parameters.variables(), solves, (u, sink) -> {
            Block x = Block.of(u.variables(), u.size());
            scope.toPhysical(u, x);
            for (int s = 0; s < x.size(); s++) {
                solve(request, state, x.point(s));
                sink.accept(output.references(state));
            }
        });
        double[] factors = factors(request, output, means);
        String error = String.format(Locale.ROOT, "%.1e standard deviations", means.worstError());
        scope.note(String.format(
                Locale.ROOT,
                "%s is relative to its mean%s, found to %s by %,d solves that are not counted as calls",
                request.name(),
                request.map() ? " at each node" : String.format(Locale.ROOT, " of %.6g", means.mean[0]),
                error,
                means.points));
        if (means.worstError() > 3 * Means.TOLERANCE) {
            scope.warn(new Warning(
                    "rough-mean",
                    "the mean of " + request.name() + " is known only to " + error
                            + ", and beta is as uncertain; a fixed threshold has no such error"));
        }
        return output.times(factors);
    }

    private void solve(OutputRequest request, S state, double[] x) {
        parameters.fill(x, state.values());
        State.Outcome outcome = state.solve();
        if (outcome != State.Outcome.SOLVED) {
            throw request.spec()
                    .error(request.name() + " has no mean, since at one sample "
                            + (outcome == State.Outcome.SINGULAR ? state.weakness() : body.fault(state.values()))
                            + "; keep the variables in range, or use a fixed threshold");
        }
    }

    private static double[] factors(OutputRequest request, Output<?> output, Means means) {
        double largest = Arrays.stream(means.mean).map(Math::abs).max().orElseThrow();
        double[] factors = new double[means.mean.length];
        for (int k = 0; k < factors.length; k++) {
            double size = Math.abs(means.mean[k]);
            // A node that is held, or still but for rounding, keeps the value zero.
            if (largest > 0 && size + means.std[k] <= 1e-9 * largest) {
                continue;
            }
            if (size <= 0.01 * means.std[k]) {
                throw request.spec()
                        .error("the mean of " + request.name() + output.place(k)
                                + " is about zero, so nothing is relative to it; use max_abs, or a fixed threshold");
            }
            factors[k] = 1 / size;
        }
        return factors;
    }
}
