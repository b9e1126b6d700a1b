package io.betapoint.report;

import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The results of several methods on one problem. Gogo scripts call its methods by name, so they must keep their names.
 *
 * @param reference the pf that errors are measured against, or NaN
 * @param referenceSource the label of the row that gave the reference, or "given"
 */
public record Comparison(List<Row> rows, double reference, String referenceSource) {
    /** Uses the given reference, or else the pf of the most precise verified row. */
    public static Comparison of(List<Row> rows, OptionalDouble given) {
        if (given.isPresent()) {
            return new Comparison(rows, given.getAsDouble(), "given");
        }
        return mostPrecise(rows)
                .map(row -> new Comparison(rows, row.pf(), row.label()))
                .orElse(new Comparison(rows, Double.NaN, ""));
    }

    /** Returns the verified row with the smallest coefficient of variation. */
    static Optional<Row> mostPrecise(List<Row> rows) {
        return rows.stream()
                .filter(row -> row.result()
                        .filter(result -> result.status() == Status.VERIFIED
                                && result.bound().isEmpty())
                        .isPresent())
                .min(Comparator.comparingDouble(
                        row -> row.result().orElseThrow().cov().orElse(1)));
    }

    /** Returns pf / reference - 1, or NaN if either is missing. */
    public double error(Row row) {
        return row.pf() / reference - 1;
    }

    /** A method's result, or the reason that it has none. */
    public record Row(String label, Optional<Result> result, String failure) {
        public double pf() {
            return estimate().map(found -> found.pf().orElse(Double.NaN)).orElse(Double.NaN);
        }

        public double beta() {
            return estimate().map(found -> found.beta().orElse(Double.NaN)).orElse(Double.NaN);
        }

        /** A bound's rough figure is not one to compare. */
        private Optional<Result> estimate() {
            return result.filter(found -> found.bound().isEmpty());
        }

        /** Returns the coefficient of efficiency of Yin and Du (2022), or NaN for a method that failed. */
        public double callsPerVariable() {
            return result.map(found -> (double) found.calls() / found.dimension())
                    .orElse(Double.NaN);
        }

        public String status() {
            return result.map(found -> found.status().toString()).orElse("failed");
        }

        /** Returns the bound and the warnings of the result, or the reason why there is no result. */
        public String remark() {
            return result.map(found -> Stream.concat(
                                    found.bound().stream().mapToObj(pf -> "pf < " + NumberText.probability(pf)),
                                    found.warnings().stream().map(Warning::message))
                            .collect(Collectors.joining("; ")))
                    .orElse(failure);
        }
    }
}
