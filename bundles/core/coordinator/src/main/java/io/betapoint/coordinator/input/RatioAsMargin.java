package io.betapoint.coordinator.input;

import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a safety factor or a utilization that stands as a limit state, which then fails at 0 and not at 1. */
final class RatioAsMargin {
    /** A minus sign outside an exponent, a condition, or a function such as log that may turn a ratio into a margin. */
    private static final Pattern MAY_CHANGE_SIGN = Pattern.compile("(?<![\\d.][eE])[\\p{Pd}\u2212]|[<>=]"
            + "|(?<![\\p{L}\\p{N}_])(?!(sqrt|abs|min|max|sin|cos|tan|radians) *+\\()[\\p{L}\\p{N}_]++ *+\\(");

    private RatioAsMargin() {}

    static Stream<String> doubts(Problem problem) {
        // A model's output may be a margin already.
        if (problem.model().isPresent()) {
            return Stream.empty();
        }
        Map<String, Spec> limitStates = new LinkedHashMap<>();
        problem.limitStateFormula().ifPresent(formula -> limitStates.put("the limit state", formula));
        problem.system().ifPresent(system -> limitStates.putAll(system.modes()));
        Map<String, Spec> definitions = new LinkedHashMap<>(problem.constants());
        definitions.putAll(problem.formulas());
        definitions.putAll(limitStates);
        return limitStates.entrySet().stream()
                .filter(each -> !mayChangeSign(each.getValue()) && isRatio(each.getValue(), definitions))
                .map(each -> each.getKey() + " is a ratio with nothing subtracted, but failure is at 0 and not at 1;"
                        + " write R/S - 1 for a safety factor, or 1 - S/R for a utilization");
    }

    private static boolean isRatio(Spec limitState, Map<String, Spec> definitions) {
        List<Spec> parts =
                new ArrayList<>(Mentions.needed(limitState, definitions).values());
        parts.add(limitState);
        Spec whole = definitions.getOrDefault(limitState.text("a limit state"), limitState);
        // A sum, such as 3 + x/2, is a margin whenever one of its terms can be negative.
        String outer = whole.isList()
                ? ""
                : whole.text("a formula").replaceAll("\\([^()]*+\\)", "x").replaceAll("\\([^()]*+\\)", "x");
        return !outer.contains("+")
                && outer.matches("(?s).*/ *+\\D.*")
                && parts.stream().noneMatch(RatioAsMargin::mayChangeSign);
    }

    private static boolean mayChangeSign(Spec formula) {
        return formula.isList()
                || MAY_CHANGE_SIGN.matcher(formula.text("a formula")).find();
    }
}
