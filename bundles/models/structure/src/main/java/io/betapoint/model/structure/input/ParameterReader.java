package io.betapoint.model.structure.input;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelScope;
import io.betapoint.model.structure.field.FieldSummary;
import io.betapoint.model.structure.field.RandomField;
import io.betapoint.model.structure.parameter.SlotVector;
import io.betapoint.model.structure.parameter.StructureParameters;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives each distinct number or formula of a structure a slot among the {@link StructureParameters}. */
final class ParameterReader {
    private static final String LETTER = "[\\p{L}\\p{M}\\p{N}_]";
    private static final Pattern NAME = Pattern.compile("(?<!" + LETTER + ")(?<!\\d\\.)[\\p{L}_]" + LETTER + "*");
    private static final Pattern INDEX = Pattern.compile("(?<!" + LETTER + ")i(?!" + LETTER + ")");
    /** Matches a formula that binds {@code i} itself, as the counter of a sum or a product. */
    private static final Pattern OWN_COUNTER = Pattern.compile("\\(\\s*i\\s*=(?!=)");

    private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");

    private final ModelScope scope;
    private final Map<String, Integer> slots = new HashMap<>();
    private final List<Spec> sources = new ArrayList<>();
    private final Map<String, RandomFieldReader> fields = new LinkedHashMap<>();

    ParameterReader(ModelScope scope) {
        this.scope = scope;
        intern(Spec.of(0));
        intern(Spec.of(1));
    }

    static void requireName(String name, Spec place) {
        if (!NAME.matcher(name).matches()) {
            throw place.error("a formula cannot use the name " + Spelling.quote(name)
                    + "; write a letter, and then letters, digits or _");
        }
    }

    /** Lets the formulas that are read from now on use these random fields. */
    void readFields(Spec mapping) {
        mapping.mapping("fields").forEach((name, spec) -> {
            requireName(name, spec);
            if (name.equals("i")
                    || name.equals("pi")
                    || name.endsWith("_xi")
                    || scope.constants().containsKey(name)
                    || scope.variables().symbol(name).isPresent()) {
                throw spec.error("the name " + Spelling.quote(name) + " has another meaning; rename the field");
            }
            fields.put(name, new RandomFieldReader(name, spec, this));
        });
    }

    /**
     * Returns the slot of a formula at a site, where {@code i} is the site's number and a field has its local value.
     */
    int slot(Spec formula, String what, FormulaSite site) {
        String text = substituteIndex(formula, what, site.name());
        String local = NAME.matcher(text).replaceAll(name -> {
            RandomFieldReader field = fields.get(name.group());
            if (field != null && text.substring(name.end()).stripLeading().startsWith("[")) {
                throw formula.error("the field " + Spelling.quote(name.group())
                        + " takes no index; its name alone is its value at each place");
            }
            return field == null ? name.group() : field.at(site);
        });
        return intern(Spec.of(local, formula.place()));
    }

    private int coordinate(Spec formula, String what, String owner) {
        String text = substituteIndex(formula, what, owner);
        if (names(text).anyMatch(fields::containsKey)) {
            throw formula.error(what + " uses a random field; fields are for sections and loads");
        }
        return intern(Spec.of(text, formula.place()));
    }

    /** Replaces {@code i} in a formula by the number of the node or member that it is applied to. */
    private String substituteIndex(Spec formula, String what, String owner) {
        String text = formula.text(what).strip();
        if (INDEX.matcher(text).find() && !OWN_COUNTER.matcher(text).find()) {
            if (scope.constants().containsKey("i")
                    || scope.variables().symbol("i").isPresent()) {
                throw formula.error("in a structure i is the number of the node or member; rename your own i");
            }
            if (!WHOLE.matcher(owner).matches()) {
                throw formula.error(
                        "i has no value for " + Spelling.quote(owner) + "; give that node or member a number");
            }
            text = INDEX.matcher(text.replace("[i]", "[" + owner + "]")).replaceAll("(" + owner + ")");
        }
        return text;
    }

    /** Evaluates a number or a formula of constants, and refuses one that is random. */
    double constant(Spec formula, String what) {
        if (formula.isNumber()) {
            return formula.number(what);
        }
        if (isRandom(formula.text(what))) {
            throw formula.error(
                    what + " cannot be random, but is " + formula + "; give a number or a formula of constants");
        }
        return evaluateConstants(List.of(formula))[0];
    }

    double positive(Spec formula, String what) {
        double value = constant(formula, what);
        if (value <= 0) {
            throw formula.error(what + " must be above 0, but is " + value);
        }
        return value;
    }

    int count(Spec formula, String what, int max) {
        double value = constant(formula, what);
        if (value < 1 || value > max || value != Math.rint(value)) {
            throw formula.error(what + " must be a whole number from 1 to " + max + ", but is " + value);
        }
        return (int) value;
    }

    /** Returns the slots of a point's coordinates. */
    SlotVector point(Spec point, String what, int dimension, String owner) {
        List<Spec> items = point.list(what);
        if (items.size() != dimension) {
            throw point.error(what + " has " + items.size() + " coordinates, but the first node has " + dimension
                    + "; give each the same number, and quote a formula that has commas");
        }
        return new SlotVector(
                coordinate(items.get(0), "x of " + what, owner),
                coordinate(items.get(1), "y of " + what, owner),
                dimension == 3 ? coordinate(items.get(2), "z of " + what, owner) : StructureParameters.ZERO);
    }

    private int intern(Spec formula) {
        return slots.computeIfAbsent(formula.text("a formula"), text -> {
            sources.add(formula);
            return sources.size() - 1;
        });
    }

    /** Evaluates the constant slots, expands the fields, and compiles the formulas that are more than a name. */
    StructureParameters compile(List<FormulaSite> nodes) {
        double[] constants = constants();
        List<RandomField> expanded = fields.values().stream()
                .map(field -> field.expand(constants, nodes, scope))
                .toList();
        Names.Builder builder = Names.builder().addAll(scope.variables());
        Iterator<RandomField> next = expanded.iterator();
        fields.keySet().forEach(name -> builder.array(name, next.next().sites()));
        Names inputs = builder.build();

        Map<Integer, Integer> copies = new HashMap<>();
        List<Integer> computed = new ArrayList<>();
        for (int slot = 0; slot < constants.length; slot++) {
            int input = inputs.indexOf(sources.get(slot).text("a formula"));
            if (input >= 0) {
                copies.put(slot, input);
            } else if (Double.isNaN(constants[slot])) {
                computed.add(slot);
            }
        }
        Model formulas = compile(inputs, computed.stream().map(sources::get).toList());
        return new StructureParameters(
                sources, constants, scope.variables().size(), expanded, copies, computed, formulas);
    }

    /** The fields, once {@link #compile} has expanded them. */
    List<FieldSummary> fieldSummaries() {
        return fields.values().stream()
                .flatMap(field -> field.summary().stream())
                .toList();
    }

    /** Returns the value of each slot, or NaN where it is random. */
    private double[] constants() {
        double[] constants = sources.stream()
                .mapToDouble(source -> source.isNumber() ? source.number("a number") : Double.NaN)
                .toArray();
        int[] fixed = IntStream.range(0, constants.length)
                .filter(slot -> Double.isNaN(constants[slot])
                        && !isRandom(sources.get(slot).text("a formula")))
                .toArray();
        return Vectors.replace(
                constants,
                fixed,
                evaluateConstants(Arrays.stream(fixed).mapToObj(sources::get).toList()));
    }

    private Model compile(Names inputs, List<Spec> chosen) {
        Map<String, Spec> formulas = new LinkedHashMap<>();
        chosen.forEach(formula -> formulas.put("parameter" + formulas.size(), formula));
        return scope.compile(inputs, formulas);
    }

    private static Stream<String> names(String text) {
        return NAME.matcher(text).results().map(name -> name.group());
    }

    private boolean isRandom(String text) {
        return names(text)
                .anyMatch(name -> scope.variables().symbol(name).isPresent()
                        || fields.containsKey(name)
                        || fields.values().stream()
                                .anyMatch(field -> field.coefficients().equals(name)));
    }

    private double[] evaluateConstants(List<Spec> fixed) {
        // These formulas use no variable or field. Declare those anyway, so that a misspelling gets a suggestion.
        Names.Builder known = Names.builder().addAll(scope.variables());
        fields.keySet().forEach(known::scalar);
        Names inputs = known.build();
        Block values = Block.of(fixed.size(), 1);
        try (Model model = compile(inputs, fixed)) {
            model.evaluator(1).evaluate(Block.of(inputs.size(), 1), values);
        }
        for (int k = 0; k < fixed.size(); k++) {
            if (!Double.isFinite(values.row(k)[0])) {
                throw fixed.get(k)
                        .error(fixed.get(k) + " is " + values.row(k)[0] + "; a structure needs finite numbers");
            }
        }
        return values.point(0);
    }
}
