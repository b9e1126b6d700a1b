package io.betapoint.report;

import io.betapoint.api.PartialFactor;
import io.betapoint.api.Result;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** The cells of the tables of partial factors and Sobol indices, which the report and the command line share. */
public final class FactorPhrases {
    public static final String NO_DESIGN_POINT = "There are no partial factors, since this result has no design point.";

    private FactorPhrases() {}

    /** Says to which point the factors belong. The result must have a design point. */
    public static String designPoint(Result result) {
        return "at the " + (result.designPoints().size() > 1 ? "nearest " : "") + "design point, whose beta is "
                + NumberText.fixed(result.designPoints().get(0).beta(), 3);
    }

    /**
     * The name, role, characteristic value, design value, unit, factor and the reason for a missing factor. The rows
     * are those of the most important variables, in the order of their declaration.
     */
    public static List<List<String>> partialFactors(Result result, int maxRows) {
        Set<String> shown = result.partialFactors().keySet().stream()
                .sorted(Comparator.comparingDouble(name -> -result.importance().getOrDefault(name, 0.0)))
                .limit(maxRows)
                .collect(Collectors.toSet());
        return result.partialFactors().entrySet().stream()
                .filter(entry -> shown.contains(entry.getKey()))
                .map(entry -> {
                    PartialFactor factor = entry.getValue();
                    return List.of(
                            entry.getKey(),
                            factor.role().map(PartialFactor.Role::toString).orElse(""),
                            NumberText.significant(factor.characteristic(), 5),
                            NumberText.significant(factor.designValue().orElse(Double.NaN), 5),
                            ResultPhrases.unit(result, entry.getKey()),
                            threeDecimals(factor.factor()),
                            factor.reason());
                })
                .toList();
    }

    /** The name and the first-order and total Sobol index of the variables with the largest indices. */
    public static List<List<String>> sobol(Result result, int maxRows) {
        return result.sobol().entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.comparingDouble(
                        indices -> -indices.total().orElse(indices.first().orElse(0)))))
                .limit(maxRows)
                .map(entry -> List.of(
                        entry.getKey(),
                        threeDecimals(entry.getValue().first()),
                        threeDecimals(entry.getValue().total())))
                .toList();
    }

    private static String threeDecimals(OptionalDouble value) {
        return value.isPresent() ? NumberText.fixed(value.getAsDouble(), 3) : "none";
    }
}
