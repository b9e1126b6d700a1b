package io.betapoint.coordinator.analysis;

import io.betapoint.api.Inspection;
import io.betapoint.api.Interval;
import io.betapoint.api.Label;
import io.betapoint.api.ModelTable;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Shape;
import io.betapoint.api.Warning;
import io.betapoint.api.model.Drawable;
import io.betapoint.coordinator.input.InputWarnings;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.probability.space.TimeDeclarations;
import io.betapoint.probability.transform.Transformation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What {@code check} shows. It holds copies, so that it keeps no distribution's bundle in memory. */
public record ProblemInspection(
        Names names,
        Map<String, Double> constants,
        Map<String, Label> labels,
        Map<String, Interval> designBounds,
        List<Marginal> marginals,
        List<Pair> correlations,
        List<Dependence> copulas,
        List<String> notes,
        List<Warning> warnings,
        List<Shape> drawing,
        List<ModelTable> tables)
        implements Inspection {
    /** Invalid parameters with a lower probability would not matter beside the smallest pf that is asked for. */
    private static final double NEGLIGIBLE = 1e-13;

    public static Inspection of(
            Problem declared, PreparedProblem problem, Map<String, Interval> designBounds, BoundServices services) {
        Transformation transformation = problem.transformation();
        Optional<Drawable> drawable = problem.model().ability(Drawable.class);
        double[] medians = drawable.isPresent()
                ? transformation.toPhysical(new double[transformation.dimension()])
                : new double[0];
        return new ProblemInspection(
                transformation.names(),
                problem.constants(),
                declared.labels(),
                designBounds,
                transformation.describeVariables().stream()
                        .filter(variable -> declared.time().isEmpty()
                                || !transformation.names().get(variable.first()).equals(TimeDeclarations.TIME))
                        .toList(),
                transformation.describeCorrelations(),
                transformation.describeCopulas(),
                Stream.concat(
                                problem.notes().stream(),
                                transformation.invalidParameters(NEGLIGIBLE).map(Warning::message).stream())
                        .toList(),
                Stream.of(
                                problem.variables().warnings().stream(),
                                MedianFailure.of(declared, problem.variables(), services).stream(),
                                InputWarnings.of(declared, problem.variables(), services).stream())
                        .flatMap(Function.identity())
                        .toList(),
                drawable.map(model -> List.copyOf(model.draw(medians))).orElse(List.of()),
                drawable.map(model -> List.copyOf(model.tables(medians))).orElse(List.of()));
    }
}
