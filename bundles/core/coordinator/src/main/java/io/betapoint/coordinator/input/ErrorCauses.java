package io.betapoint.coordinator.input;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spelling;
import io.betapoint.api.Warning;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Adds to an error the cause that only the whole problem shows, and that the part which threw it could not know. */
public final class ErrorCauses {
    private static final Pattern UNKNOWN_NAME = Pattern.compile("unknown name '([^']++)'");

    private static final Set<String> LISTS = Set.of("data", "values", "probabilities", "return_periods", "exceedance");
    private static final Pattern NO_SPREAD = Pattern.compile(".*: (std|cov) must be above 0, but is 0\\.0");
    private static final Pattern FAMILY = Pattern.compile("(?i)(log)?normal|gauss(ian)?|gumbel|weibull|uniform");
    private static final Pattern DAY_AND_MONTH =
            Pattern.compile("(?i)\\d\\d?[-/](jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*");

    private ErrorCauses() {}

    /** The error with its cause, or else as it is. */
    public static BadInputException explain(BadInputException error, Problem problem) {
        List<TypedValue> values = Stream.concat(
                        TypedValue.ofConstants(problem).stream(), TypedValue.ofParameters(problem).stream())
                .filter(value -> value.spec().place().equals(error.place()))
                .toList();
        return values.stream()
                .flatMap(value ->
                        cause(error.reason(), value, problem).map(cause -> value.what() + " " + cause).stream())
                .findFirst()
                .or(() -> hint(error.reason(), values, problem)
                        .map(hint -> error.reason().replaceFirst("(?=\n)|$", Matcher.quoteReplacement("; " + hint))))
                .map(reason -> new BadInputException(error.place(), reason))
                .orElse(error);
    }

    /** What is wrong with a value, in the place of the reason that was given. */
    private static Optional<String> cause(String reason, TypedValue value, Problem problem) {
        if (value.key().equals("std") && value.text().endsWith("%")) {
            return Optional.of("is a percentage; a share of the mean goes under cov, as in cov: 10%");
        }
        if (LISTS.contains(value.key()) && value.text().matches("(?is).*\\.(csv|tsv|txt|xls[xm]?)")) {
            return Optional.of(
                    "names a file; write data: {file: " + Spelling.oneLine(value.text()) + ", column: NAME}");
        }
        if (LISTS.contains(value.key()) && value.text().matches("[-\\d.]++[; ]++[\\d.][-\\d.; ]*+")) {
            return Optional.of("must be a list with commas, as in [34.1, 38.7, 31.9]");
        }
        if (value.text().matches("(?i)[-+]?\\.?(nan|inf|infinity)")
                && !value.key().equals("truncate")
                && reason.matches("(?s)(unknown name|expected).*")) {
            return Optional.of("is " + value.spec() + ", and must be a finite number");
        }
        Matcher unknown = UNKNOWN_NAME.matcher(reason);
        if (!unknown.lookingAt() || !Mentions.in(value.spec()).contains(unknown.group(1))) {
            return Optional.empty();
        }
        String name = unknown.group(1);
        if (problem.formulas().containsKey(name)) {
            return Optional.of("uses " + name + ", which stands under formulas, and those are computed after the"
                    + " variables; if " + name + " is a formula of constants, move it under variables, and otherwise"
                    + " write it out here");
        }
        if (value.key().isEmpty() && problem.variables().containsKey(name)) {
            return Optional.of("uses the random variable " + name + ", and so is no constant; move it under formulas");
        }
        if (value.key().isEmpty() && FAMILY.matcher(value.text()).matches()) {
            return Optional.of("names a distribution; write it as in {distribution: normal, mean: 300, std: 30}");
        }
        if (value.key().equals("truncate") && name.matches("(?i)inf(inity)?|none")) {
            return Optional.of("has " + value.spec() + " as a bound; write null for an open end");
        }
        return Optional.of("is " + value.spec() + ", which looks like a date; write one number")
                .filter(cause -> DAY_AND_MONTH.matcher(value.text()).matches());
    }

    /** What may have led to the error, to go after its reason. */
    private static Optional<String> hint(String reason, List<TypedValue> values, Problem problem) {
        if (NO_SPREAD.matcher(reason).matches()) {
            return Optional.of("a value without scatter is a constant, as in {value: 5, unit: m}");
        }
        return Stream.concat(
                        values.stream().flatMap(value -> MisreadNumbers.doubt(value).stream()),
                        problem.warnings().stream()
                                .filter(warning -> warning.code().equals("misplaced-key"))
                                .map(Warning::message))
                .findFirst();
    }
}
