package io.betapoint.api;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A target that a problem names by its class in a code, as in {@code EN 1990 RC2 50 years} or {@code JCSS 2B}.
 * Immutable.
 *
 * <p>The figures are those of EN 1990:2002, table B2, and of the JCSS Probabilistic Model Code, part 1, section "Target
 * Reliability".
 */
public final class CodeTarget {
    /** For RC1 to RC3. */
    private static final double[] EN_1990_ONE_YEAR = {4.2, 4.7, 5.2};

    private static final double[] EN_1990_FIFTY_YEARS = {3.3, 3.8, 4.3};

    /** A row for each cost of safety, A to C, and a column for each class of consequences, 1 to 3. */
    private static final double[][] JCSS_ULTIMATE = {{3.1, 3.3, 3.7}, {3.7, 4.2, 4.4}, {4.2, 4.4, 4.7}};

    private static final double[] JCSS_SERVICEABILITY = {1.3, 1.7, 2.3};
    private static final List<String> CONSEQUENCES = List.of("minor", "moderate", "large");
    private static final List<String> COSTS = List.of("large", "normal", "small");

    /** No formula has two words side by side, so this leaves a constant called JCSS or RC2 its meaning. */
    private static final Pattern NAMES_A_CODE = Pattern.compile("en 1990.*|(en1990|jcss|[rc]c\\d) [a-z0-9].*");

    private static final Pattern EN_1990 =
            Pattern.compile("(?:en ?1990 )?[rc]c ?([123]) (?:for |in )?(1|50) ?(?:years?|y|a)");
    private static final Pattern JCSS = Pattern.compile("jcss (?:class )?([123]|sls) ?([abc])(?: 1 ?year)?");

    private final String name;
    private final double beta;
    private final int referencePeriod;

    private CodeTarget(String name, double beta, int referencePeriod) {
        this.name = name;
        this.beta = beta;
        this.referencePeriod = referencePeriod;
    }

    /** Empty for a number or a formula. Throws if the text names a code, but none of its classes. */
    static Optional<CodeTarget> read(Spec target) {
        if (target.isNull() || target.isNumber() || target.isList() || target.isMapping()) {
            return Optional.empty();
        }
        String text = target.text("a target")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s,]+", " ")
                .strip();
        if (!NAMES_A_CODE.matcher(text).matches()) {
            return Optional.empty();
        }
        return Optional.of(text.startsWith("jcss") ? jcss(text, target) : en1990(text, target));
    }

    private static CodeTarget en1990(String text, Spec source) {
        Matcher parts = EN_1990.matcher(text);
        if (!parts.matches()) {
            throw source.error(source + " is no target of EN 1990; give a class from RC1 to RC3 and a reference period"
                    + " of 1 year or 50 years, as in EN 1990 RC2 50 years");
        }
        int reliabilityClass = Integer.parseInt(parts.group(1));
        int years = Integer.parseInt(parts.group(2));
        double[] betas = years == 1 ? EN_1990_ONE_YEAR : EN_1990_FIFTY_YEARS;
        return new CodeTarget("EN 1990 RC" + reliabilityClass, betas[reliabilityClass - 1], years);
    }

    private static CodeTarget jcss(String text, Spec source) {
        Matcher parts = JCSS.matcher(text);
        if (!parts.matches()) {
            throw source.error(
                    source + " is no target of the JCSS; give the consequences (1 minor, 2 moderate, 3 large,"
                            + " or SLS) and the cost of safety (A large, B normal, C small), as in JCSS 2B;"
                            + " all are for 1 year");
        }
        int cost = parts.group(2).charAt(0) - 'a';
        String letter = parts.group(2).toUpperCase(Locale.ROOT);
        String costWords = ", " + COSTS.get(cost) + " cost of safety)";
        if (parts.group(1).equals("sls")) {
            return new CodeTarget("JCSS SLS " + letter + " (irreversible" + costWords, JCSS_SERVICEABILITY[cost], 1);
        }
        int consequences = Integer.parseInt(parts.group(1)) - 1;
        return new CodeTarget(
                "JCSS " + parts.group(1) + letter + " (" + CONSEQUENCES.get(consequences) + " consequences" + costWords,
                JCSS_ULTIMATE[cost][consequences],
                1);
    }

    /** The code and the class, such as {@code EN 1990 RC2}. */
    public String name() {
        return name;
    }

    public double beta() {
        return beta;
    }

    /** The number of years for which {@link #beta} is meant. A pf that is compared with it must cover the same time. */
    public int referencePeriod() {
        return referencePeriod;
    }

    @Override
    public String toString() {
        return name + " for " + referencePeriod + (referencePeriod == 1 ? " year" : " years");
    }
}
