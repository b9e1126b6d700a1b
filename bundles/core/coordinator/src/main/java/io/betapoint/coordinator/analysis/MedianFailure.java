package io.betapoint.coordinator.analysis;

import io.betapoint.api.Problem;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.Visit;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.execution.ModelCaller;
import io.betapoint.coordinator.model.ModelFactory;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.probability.space.RandomVector;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Warns of a structure that fails at the medians of its variables, as it does when the margin's sign is reversed. */
final class MedianFailure {
    private static final String CODE = "fails-at-medians";
    private static final String ADVICE = "; failure is a limit state at or below zero, so write resistance minus load,"
            + " as a margin and not as 1 or 0, and check the units";

    /** Enough points to tell a pf near 1 from a small one. An odd number always has a majority. */
    private static final int SAMPLES = 15;

    private static final Warning AT_MEDIANS =
            new Warning(CODE, "the structure fails with every variable at its median" + ADVICE);

    private MedianFailure() {}

    /** For {@code check}. A design may well start in failure, and any model but a formula would cost a call. */
    static Optional<Warning> of(Problem problem, RandomVector variables, BoundServices services) {
        return Optional.of(AT_MEDIANS)
                .filter(warning -> ModelCaller.isFormula(problem)
                        && problem.goal().variables().isEmpty()
                        && formulaFails(problem, variables, services, SAMPLES));
    }

    /** For a result, which has either no figure or one above a half if the margin is reversed. */
    static Optional<Warning> of(Problem problem, RandomVector variables, BoundServices services, Estimate estimate) {
        if (estimate.pf() <= 0.5) {
            return Optional.empty();
        }
        boolean hasFigure = !Double.isNaN(estimate.pf());
        if (ModelCaller.isFormula(problem)) {
            return Optional.of(AT_MEDIANS)
                    .filter(warning -> formulaFails(problem, variables, services, hasFigure ? 0 : SAMPLES));
        }
        Optional<Visit> origin = estimate.history().stream()
                .findFirst()
                .filter(visit -> visit.u()
                        .filter(u -> Arrays.stream(u).allMatch(each -> each == 0))
                        .isPresent());
        if (origin.isPresent()) {
            return Optional.of(AT_MEDIANS).filter(warning -> origin.get().value() <= 0);
        }
        return hasFigure
                ? Optional.of(new Warning(
                        CODE,
                        "pf is above one half, so the structure may fail even at the medians of its variables"
                                + ADVICE))
                : Optional.empty();
    }

    /**
     * Whether the formula fails at the medians, and at half or more of some random points. With many variables, a
     * typical point is far from the medians, and a small pf can go with a failure there.
     */
    private static boolean formulaFails(Problem problem, RandomVector variables, BoundServices services, int samples) {
        try (Model model = ModelFactory.counted(problem, variables, services, note -> {})) {
            Evaluator evaluator = model.evaluator(1);
            Block x = Block.of(variables.names().size(), 1);
            Block g = Block.of(model.outputs().size(), 1);
            Predicate<double[]> fails = u -> {
                x.setPoint(0, variables.transformation().toPhysical(u));
                evaluator.evaluate(x, g);
                return g.row(0)[0] <= 0;
            };
            Random random = new Random(0);
            Stream<double[]> points = Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                    .limit(x.variables())
                    .toArray());
            return fails.test(new double[x.variables()])
                    && 2 * points.limit(samples).filter(fails).count() >= samples;
        }
    }
}
