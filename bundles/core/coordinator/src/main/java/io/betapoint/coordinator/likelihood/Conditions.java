package io.betapoint.coordinator.likelihood;

import io.betapoint.api.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Rewrites an observed condition as margins, which are at or above zero where it holds. */
final class Conditions {
    private static final Pattern AND = Pattern.compile("\\band\\b");
    private static final Pattern OR = Pattern.compile("\\bor\\b");
    private static final Pattern COMPARISON = Pattern.compile("[<>=!]=|[<>=]");
    private static final Pattern INEQUALITY = Pattern.compile("[<>]");
    private static final Pattern NO_MARGIN = Pattern.compile("==|!=|,|\\bnot\\b");
    private static final Pattern INDICATOR = Pattern.compile("if\\s*\\(((?:(?!\\bif\\b).)*),\\s*1\\s*,\\s*0\\s*\\)");

    /** Makes a strict inequality fail where its sides are equal, as those of a count can be. */
    private static final String STRICT = " - 1e-300";

    private final String name;
    private final Spec source;

    private Conditions(String name, Spec source) {
        this.name = name;
        this.source = source;
    }

    /** One margin for each of the inequalities that must hold together. */
    static List<Spec> margins(String name, Spec condition) {
        String text =
                condition.text("the observation " + name).replace("≤", "<=").replace("≥", ">=");
        return new Conditions(name, condition)
                .allOf(text).stream()
                        .map(margin -> Spec.of(margin, condition.place()))
                        .toList();
    }

    /**
     * The condition of a likelihood that is only 1 where one holds and 0 elsewhere, so that a search gets its slope.
     */
    static Optional<Spec> ofIndicator(Spec likelihood) {
        String text = likelihood.text("a likelihood").strip();
        Matcher choice = INDICATOR.matcher(text);
        String condition = choice.matches() ? choice.group(1) : text;
        boolean compares = !outsideBrackets(condition, INEQUALITY).isEmpty();
        return Optional.of(Spec.of(condition, likelihood.place()))
                .filter(any -> compares && outsideBrackets(condition, NO_MARGIN).isEmpty());
    }

    private List<String> allOf(String condition) {
        String text = condition.strip();
        List<String> alternatives = split(text, OR);
        if (alternatives.size() > 1) {
            return List.of(call(
                    "max",
                    alternatives.stream().map(each -> call("min", allOf(each))).toList()));
        }
        List<String> parts = split(text, AND);
        if (parts.size() > 1) {
            return parts.stream().flatMap(part -> allOf(part).stream()).toList();
        }
        List<MatchResult> signs = outsideBrackets(text, COMPARISON);
        if (signs.isEmpty() && text.startsWith("(") && text.endsWith(")")) {
            return allOf(text.substring(1, text.length() - 1));
        }
        if (signs.isEmpty() || text.matches("(?s)not\\b.*")) {
            throw source.error("the observation " + name + " must be an inequality without 'not', as in R > 230; or"
                    + " a mapping with 'measured', 'likelihood' or 'survived_until'");
        }
        List<String> sides = split(text, COMPARISON);
        return IntStream.range(0, signs.size())
                .mapToObj(k -> margin(sides.get(k), signs.get(k).group(), sides.get(k + 1)))
                .toList();
    }

    private String margin(String left, String sign, String right) {
        if (left.isEmpty() || right.isEmpty()) {
            throw source.error("the observation " + name + " needs a formula on each side of " + sign);
        }
        String slack = sign.endsWith("=") ? "" : STRICT;
        return switch (sign.charAt(0)) {
            case '>' -> left + " - (" + right + ")" + slack;
            case '<' -> right + " - (" + left + ")" + slack;
            default ->
                throw source.error("the observation " + name + " cannot use " + sign + "; give a measurement with its"
                        + " error, as in {of: R, measured: 262, std: 15}, or a range, as in 260 < R < 264");
        };
    }

    private static String call(String function, List<String> arguments) {
        return arguments.size() == 1 ? arguments.get(0) : function + "(" + String.join(", ", arguments) + ")";
    }

    private static List<String> split(String text, Pattern separator) {
        List<String> parts = new ArrayList<>();
        int from = 0;
        for (MatchResult match : outsideBrackets(text, separator)) {
            parts.add(text.substring(from, match.start()).strip());
            from = match.end();
        }
        parts.add(text.substring(from).strip());
        return parts;
    }

    private static List<MatchResult> outsideBrackets(String text, Pattern pattern) {
        return pattern.matcher(text)
                .results()
                .filter(match -> text.chars()
                                .limit(match.start())
                                .map(c -> c == '(' ? 1 : c == ')' ? -1 : 0)
                                .sum()
                        == 0)
                .toList();
    }
}
