package io.betapoint.commands.options;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Limits;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** The constant and the evenly spaced values of {@code --sweep NAME=FROM:TO:COUNT}. */
public record SweepRange(String constant, List<Double> values) {
    private static final Place SWEEP_FLAG = new Place("--sweep", 0);
    private static final Pattern SYNTAX = Pattern.compile("([^=]+)=([^:]+):([^:]+):([^:]+)");

    /** Each value costs a whole analysis, and no plot needs more, so a larger count is taken for a typing error. */
    private static final int MAX_VALUES = 10_000;

    public static SweepRange parse(String text, Problem problem) {
        Matcher parts = SYNTAX.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException(
                    SWEEP_FLAG, Spelling.quote(text) + " is not NAME=FROM:TO:COUNT, as in c=1.1:1.5:9");
        }
        BigDecimal from = BigDecimal.valueOf(part(parts, 2).number("FROM"));
        BigDecimal span = BigDecimal.valueOf(part(parts, 3).number("TO")).subtract(from);
        long count = part(parts, 4).whole("COUNT", 1);
        if (count > MAX_VALUES) {
            throw new BadInputException(SWEEP_FLAG, "COUNT is " + Limits.past(MAX_VALUES, "values"));
        }
        if ((count == 1) != (span.signum() == 0)) {
            throw new BadInputException(SWEEP_FLAG, "FROM and TO must differ, with a COUNT of at least 2");
        }
        String constant = parts.group(1).strip();
        // Define the constant once here, so that an unknown name is reported as an error of --sweep.
        problem.define(constant, part(parts, 2));
        // Use decimal arithmetic, so that steps of 0.1 give 0.3 and not 0.30000000000000004.
        BigDecimal steps = BigDecimal.valueOf(Math.max(1, count - 1));
        return new SweepRange(
                constant,
                LongStream.range(0, count)
                        .mapToObj(k -> from.add(
                                        span.multiply(BigDecimal.valueOf(k)).divide(steps, MathContext.DECIMAL128))
                                .doubleValue())
                        .toList());
    }

    private static Spec part(Matcher parts, int group) {
        return Spec.of(parts.group(group).strip(), SWEEP_FLAG);
    }
}
