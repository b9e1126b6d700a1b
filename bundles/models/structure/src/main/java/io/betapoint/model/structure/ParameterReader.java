package io.betapoint.model.structure;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelScope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Gives each distinct number or formula of a structure a slot among the {@link Parameters}. */
final class ParameterReader {
    private static final String LETTER = "[\\p{L}\\p{M}\\p{N}_]";
    private static final Pattern NAME = Pattern.compile("[\\p{L}_]" + LETTER + "*");
    private static final Pattern INDEX = Pattern.compile("(?<!" + LETTER + ")i(?!" + LETTER + ")");
    private static final Pattern OWN_COUNTER = Pattern.compile("\\(\\s*i\\s*=(?!=)");
    private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");

    private final ModelScope scope;
    private final Map<String, Integer> slots = new HashMap<>();
    private final List<Spec> sources = new ArrayList<>();

    ParameterReader(ModelScope scope) {
        this.scope = scope;
        intern(Spec.of(0));
        intern(Spec.of(1));
    }

    static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    /** The slot of a formula in which {@code i} stands for {@code owner}, the number of a node or member. */
    int slot(Spec formula, String what, String owner) {
        String text = formula.text(what).strip();
        if (INDEX.matcher(text).find() && !OWN_COUNTER.matcher(text).find()) {
            if (scope.constants().containsKey("i")
                    || scope.variables().symbol("i").isPresent()) {
                throw formula.error("in a structure i is the number of the node or member; rename your own i");
            }
            if (!WHOLE.matcher(owner).matches()) {
                throw formula.error("i has no value for node " + Spelling.quote(owner) + "; give the node a number");
            }
            text = INDEX.matcher(text.replace("[i]", "[" + owner + "]")).replaceAll("(" + owner + ")");
        }
        return intern(Spec.of(text, formula.place()));
    }

    /** The slots of a list of coordinates. */
    Slots point(Spec point, String what, int dimension, String owner) {
        List<Spec> items = point.list(what);
        if (items.size() != dimension) {
            throw point.error(what + " has " + items.size() + " coordinates, but the first node has " + dimension
                    + "; give each the same number, and quote a formula that has commas");
        }
        return new Slots(
                slot(items.get(0), "x of " + what, owner),
                slot(items.get(1), "y of " + what, owner),
                dimension == 3 ? slot(items.get(2), "z of " + what, owner) : Parameters.ZERO);
    }

    private int intern(Spec formula) {
        return slots.computeIfAbsent(formula.text("a formula"), text -> {
            sources.add(formula);
            return sources.size() - 1;
        });
    }

    /** Works out what is constant, and compiles only what is more than a variable's name. */
    Parameters compile() {
        double[] constants = new double[sources.size()];
        Map<Integer, Integer> variables = new LinkedHashMap<>();
        List<Integer> fixed = new ArrayList<>();
        List<Integer> varying = new ArrayList<>();
        for (int slot = 0; slot < constants.length; slot++) {
            Spec source = sources.get(slot);
            String text = source.text("a formula");
            int variable = scope.variables().indexOf(text);
            if (source.isNumber()) {
                constants[slot] = source.number("a number");
            } else if (variable >= 0) {
                variables.put(slot, variable);
            } else {
                (namesAVariable(text) ? varying : fixed).add(slot);
            }
        }
        fold(fixed, constants);
        return new Parameters(sources, constants, variables, varying, compile(varying));
    }

    private Model compile(List<Integer> chosen) {
        Map<String, Spec> formulas = new LinkedHashMap<>();
        chosen.forEach(slot -> formulas.put("parameter" + slot, sources.get(slot)));
        return scope.compile(formulas);
    }

    private boolean namesAVariable(String text) {
        return NAME.matcher(text)
                .results()
                .anyMatch(name -> scope.variables().symbol(name.group()).isPresent());
    }

    private void fold(List<Integer> fixed, double[] constants) {
        Block values = Block.of(fixed.size(), 1);
        Block unknown = Block.of(scope.variables().size(), 1);
        for (int variable = 0; variable < unknown.variables(); variable++) {
            unknown.row(variable)[0] = Double.NaN;
        }
        try (Model model = compile(fixed)) {
            model.evaluator(1).evaluate(unknown, values);
        }
        for (int k = 0; k < fixed.size(); k++) {
            double value = values.row(k)[0];
            if (!Double.isFinite(value)) {
                Spec source = sources.get(fixed.get(k));
                throw source.error(source + " is " + value + "; a structure needs finite numbers");
            }
            constants[fixed.get(k)] = value;
        }
    }
}
