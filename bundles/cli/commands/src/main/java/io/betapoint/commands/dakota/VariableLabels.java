package io.betapoint.commands.dakota;

import io.betapoint.api.DesignVariable;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Binds the labels of Dakota's variables to the constants and design variables of a problem. */
final class VariableLabels {
    private VariableLabels() {}

    /**
     * Returns the constant for each label. APREPRO allows no brackets in a name, so A_2 stands for A[2]. Without
     * descriptors Dakota labels its design variables cdv_1 to cdv_n, which stand for the problem's n in their order.
     */
    static Map<String, String> bind(Problem problem, Map<String, Spec> variables) {
        List<String> design =
                problem.goal().variables().stream().map(DesignVariable::name).toList();
        List<String> unnamed = variables.keySet().stream()
                .filter(label -> label.matches("cdv_\\d+"))
                .toList();
        boolean inOrder = unnamed.equals(IntStream.rangeClosed(1, design.size())
                .mapToObj(k -> "cdv_" + k)
                .toList());
        Map<String, String> constants = new HashMap<>();
        Map<String, String> labels = new HashMap<>();
        variables.forEach((label, value) -> {
            String byPlace = inOrder && unnamed.contains(label) ? design.get(unnamed.indexOf(label)) : label;
            String constant = Stream.of(label, label.replaceFirst("_(\\d+)$", "[$1]"), byPlace)
                    .filter(problem.constants()::containsKey)
                    .findFirst()
                    .orElseThrow(() -> value.error(Spelling.quote(label)
                            + " is no constant or design variable of the problem; "
                            + (unnamed.contains(label)
                                    ? "Dakota has " + unnamed.size() + " design variables without descriptors, and the"
                                            + " problem has " + design.size() + ", so give them descriptors"
                                    : Spelling.suggest(
                                            label, problem.constants().keySet()))));
            String other = labels.put(constant, label);
            if (other != null) {
                throw value.error(other + " and " + label + " both stand for " + constant + "; remove one");
            }
            constants.put(label, constant);
        });
        return constants;
    }
}
