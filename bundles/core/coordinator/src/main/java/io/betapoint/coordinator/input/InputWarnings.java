package io.betapoint.coordinator.input;

import io.betapoint.api.Label;
import io.betapoint.api.Problem;
import io.betapoint.api.Warning;
import io.betapoint.probability.input.ServiceLookup;
import io.betapoint.probability.space.RandomVector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gathers the doubts about input that is valid, but may not say what its author meant. None changes a status. */
public final class InputWarnings {
    /** A table may repeat one slip in every row, and the first few show it. */
    private static final int MAX_OF_A_KIND = 3;

    private InputWarnings() {}

    public static List<Warning> of(Problem problem, RandomVector variables, ServiceLookup services) {
        List<TypedValue> values = Stream.of(
                        TypedValue.ofConstants(problem),
                        TypedValue.ofParameters(problem),
                        TypedValue.ofFormulas(problem))
                .flatMap(List::stream)
                .toList();
        Map<String, Label> labels = problem.labels();
        List<TypedValue> withStructure = new ArrayList<>(values);
        problem.model().ifPresent(model -> withStructure.addAll(TypedValue.of(Map.of("the model", model))));
        return Stream.of(
                        // The reader could not know of a model in Java or Python, which may use any variable.
                        problem.warnings().stream()
                                .filter(warning -> problem.javaModel().isEmpty()
                                        || !warning.code().equals("unused-variable")),
                        warnings(
                                "read-as-arithmetic",
                                values.stream().flatMap(value -> MisreadNumbers.doubt(value).stream())),
                        warnings(
                                "degrees",
                                AnglesInDegrees.doubts(
                                        withStructure, labels, () -> new MedianValues(problem, variables, services))
                                        .stream()),
                        warnings("mixed-units", UnitLabels.doubts(values, labels).stream()),
                        warnings("no-margin", RatioAsMargin.doubts(problem)),
                        warnings("large-cov", ImplausibleNumbers.covs(problem, variables)),
                        warnings("implausible-value", ImplausibleNumbers.others(problem)))
                .flatMap(Function.identity())
                .toList();
    }

    private static Stream<Warning> warnings(String code, Stream<String> messages) {
        return messages.distinct().limit(MAX_OF_A_KIND).map(message -> new Warning(code, message));
    }
}
