package io.betapoint.model.structure.response;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Warning;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.ModelScope;
import io.betapoint.model.structure.parameter.StructureParameters;
import io.betapoint.model.structure.solution.FiniteElementSystem;
import io.betapoint.model.structure.solution.StaticSolution;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The outputs of a structure. The means of relative outputs are estimated when they are first needed, so that checking
 * a problem solves nothing.
 */
public final class OutputSet<S extends StaticSolution> {
    /**
     * Limits the last round of a mean's samples. A round of this size gives even a rough response a standard error of
     * 0.004 standard deviations, close to the target.
     */
    private static final long MAX_SOLVES = 1 << 16;

    /** Limits the arithmetic operations of that round to about a minute's worth. */
    private static final double MAX_OPERATIONS = 1e11;

    /** A mean with a larger standard error earns a warning, since it moves pf by over 3% at beta 3. */
    private static final double WARNING_ERROR = 3 * AntitheticMeans.TOLERANCE;

    /** A mean below this many standard deviations is within about three standard errors of zero. */
    private static final double MIN_MEAN_TO_STD = 0.01;

    private final List<OutputDefinition<S>> definitions;
    private final FiniteElementSystem<S> system;
    private final StructureParameters parameters;
    private final ModelScope scope;
    private @Nullable List<StructureOutput<S>> scaled;
    private @Nullable BetapointException failure;

    public OutputSet(
            List<OutputDefinition<S>> definitions,
            FiniteElementSystem<S> system,
            StructureParameters parameters,
            ModelScope scope) {
        this.definitions = definitions;
        this.system = system;
        this.parameters = parameters;
        this.scope = scope;
    }

    public List<OutputDefinition<S>> definitions() {
        return definitions;
    }

    /** Returns the outputs, with each relative one divided by its mean. A failure to find a mean is remembered. */
    public synchronized List<StructureOutput<S>> get() {
        if (scaled == null && failure == null) {
            try {
                scaled = definitions.stream()
                        .map(definition -> definition.relative() ? relative(definition) : definition.output())
                        .toList();
            } catch (BadInputException e) {
                failure = e;
            }
        }
        if (scaled == null) {
            throw Objects.requireNonNull(failure);
        }
        return scaled;
    }

    private StructureOutput<S> relative(OutputDefinition<S> definition) {
        StructureOutput<S> output = definition.output();
        S solution = system.newSolution();
        long solves = Math.min(
                MAX_SOLVES, (long) (MAX_OPERATIONS / (1 + system.sparsity().operationCount())));
        AntitheticMeans means = AntitheticMeans.of(parameters.variables(), solves, (u, sink) -> {
            Block x = Block.of(u.variables(), u.size());
            scope.toPhysical(u, x);
            for (int s = 0; s < x.size(); s++) {
                solve(definition, solution, x.point(s));
                sink.accept(output.referenceValues(solution));
            }
        });
        double[] factors = factors(definition, means);
        String error = String.format(Locale.ROOT, "%.1e standard deviations", means.worstError());
        scope.note(String.format(
                Locale.ROOT,
                "%s is relative to its mean%s, found to %s by %,d solves that are not counted as calls",
                definition.name(),
                definition.map() ? " at each node" : String.format(Locale.ROOT, " of %.6g", means.mean[0]),
                error,
                means.points));
        if (means.worstError() > WARNING_ERROR) {
            scope.warn(new Warning(
                    "rough-mean",
                    "the mean of " + definition.name() + " is known only to " + error
                            + ", and beta is as uncertain; a fixed threshold has no such error"));
        }
        return output.times(factors);
    }

    private void solve(OutputDefinition<S> definition, S solution, double[] x) {
        parameters.fill(x, solution.values());
        StaticSolution.Outcome outcome = solution.solve();
        if (outcome != StaticSolution.Outcome.SOLVED) {
            throw definition
                    .spec()
                    .error(definition.name() + " has no mean, since at one sample "
                            + (outcome == StaticSolution.Outcome.SINGULAR
                                    ? solution.describeSingularity()
                                    : system.fault(solution.values()))
                            + "; keep the variables in range, or use a fixed threshold");
        }
    }

    private static double[] factors(OutputDefinition<?> definition, AntitheticMeans means) {
        double largest = Arrays.stream(means.mean).map(Math::abs).max().orElseThrow();
        double[] factors = new double[means.mean.length];
        for (int k = 0; k < factors.length; k++) {
            double size = Math.abs(means.mean[k]);
            // A node that does not move, apart from rounding, has no mean to divide by and keeps the value zero.
            if (largest > 0 && size + means.std[k] <= AntitheticMeans.ROUNDING_LEVEL * largest) {
                continue;
            }
            if (size <= MIN_MEAN_TO_STD * means.std[k]) {
                throw definition
                        .spec()
                        .error("the mean of " + definition.name()
                                + definition.output().place(k)
                                + " is about zero, so nothing is relative to it; use max_abs, or a fixed threshold");
            }
            factors[k] = 1 / size;
        }
        return factors;
    }
}
