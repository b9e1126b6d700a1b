package io.betapoint.commands;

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
record SweepRange(String constant, List<Double> values) {
    private static final Place PLACE = new Place("--sweep", 0);
    private static final Pattern FORM = Pattern.compile("([^=]+)=([^:]+):([^:]+):([^:]+)");
    private static final int MOST = 10_000;

    static SweepRange parse(String text, Problem problem) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException(PLACE, Spelling.quote(text) + " is not NAME=FROM:TO:COUNT, as in c=1.1:1.5:9");
        }
        BigDecimal from = BigDecimal.valueOf(part(parts, 2).number("FROM"));
        BigDecimal span = BigDecimal.valueOf(part(parts, 3).number("TO")).subtract(from);
        long count = part(parts, 4).whole("COUNT", 1);
        if (count > MOST) {
            throw new BadInputException(PLACE, "COUNT is " + Limits.past(MOST, "values"));
        }
        if ((count == 1) != (span.signum() == 0)) {
            throw new BadInputException(PLACE, "FROM and TO must differ, with a COUNT of at least 2");
        }
        String constant = parts.group(1).strip();
        // This refuses a name that is no constant, at this option.
        problem.define(constant, part(parts, 2));
        // In decimals, so that a step of 0.1 gives the numbers that the user would have typed.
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
        return Spec.of(parts.group(group).strip(), PLACE);
    }
}
