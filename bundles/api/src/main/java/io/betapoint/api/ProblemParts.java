package io.betapoint.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a problem declares, and its canonical serial form. Copies are made through that form, so a field that it
 * leaves out is lost at once, and not only on the way to a worker.
 *
 * <p>A new field needs a line in {@link #toSpec} and in {@link #read}. Leave its key out while it is unused, so that
 * the journals of problems without it keep their identity.
 */
final class ProblemParts {
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*");

    String name = "";
    Place place = Place.NONE;
    Path directory = Path.of("");
    final Map<String, Spec> constants = new LinkedHashMap<>();
    final Map<String, Spec> variables = new LinkedHashMap<>();
    final List<Correlation> correlations = new ArrayList<>();
    final List<Spec> copulas = new ArrayList<>();
    final Map<String, Spec> formulas = new LinkedHashMap<>();

    @Nullable
    Spec model;

    @Nullable
    Spec limitState;

    final Map<String, Spec> modes = new LinkedHashMap<>();

    @Nullable
    Spec systemKind;

    final Map<String, Spec> design = new LinkedHashMap<>();

    /** The start values that {@link Problem#define} has changed since the design variables were declared. */
    final Map<String, Spec> starts = new LinkedHashMap<>();

    @Nullable
    Spec objective;

    final Map<String, Spec> constraints = new LinkedHashMap<>();

    @Nullable
    Spec target;

    @Nullable
    Spec systemTarget;

    @Nullable
    Spec time;

    final Map<String, Spec> observations = new LinkedHashMap<>();

    /** A list, which is kept as it was written, so that a copy costs nothing for each case. */
    @Nullable
    Spec cases;

    Analysis defaults = Analysis.defaults();
    final Annotations annotations = new Annotations();

    /** Code has no serial form, so only {@link #copy} carries this field and the next over. */
    @Nullable
    JavaLimitState function;

    final JavaParts java = new JavaParts();

    ProblemParts copy() {
        // Pairs are immutable, and there may be millions of them.
        ProblemParts copy = withSpec(toSpec(List.of()));
        copy.correlations.addAll(correlations);
        return copy;
    }

    /** The parts of a serial form, with what these hold beside theirs. */
    ProblemParts withSpec(Spec form) {
        ProblemParts copy = fromSpec(form);
        copy.function = function;
        copy.java.copyFrom(java);
        // The text of a path does not say which file system it is on.
        copy.directory = directory;
        return copy;
    }

    ProblemParts withoutLimitStates() {
        ProblemParts copy = copy();
        copy.modes.clear();
        copy.systemKind = null;
        copy.limitState = null;
        copy.function = null;
        copy.target = null;
        copy.systemTarget = null;
        copy.constraints.clear();
        return copy;
    }

    /** A copy for the problem that a builder makes, after which the builder may go on to another. */
    ProblemParts finished() {
        ProblemParts copy = copy();
        java.limitStateUnused = false;
        java.limitStateLost = false;
        if (!java.modes.isEmpty()) {
            if (model != null) {
                throw new BadInputException(
                        place, "a limit state in Java cannot stand beside a model; make it an output of a JavaModel");
            }
            copy.setModel(NamedJavaLimitStates.model(java.modes));
        }
        return copy;
    }

    void setModel(JavaModel code) {
        model = code.toSpec();
        java.model = code;
    }

    void setLimitState(@Nullable Spec formula, @Nullable JavaLimitState code) {
        java.limitStateGiven();
        limitState = formula;
        function = code;
    }

    void addMode(String mode, Object formula) {
        if (formula instanceof JavaLimitState code) {
            declare(modes, mode, Spec.of(NamedJavaLimitStates.output(mode)));
            java.modes.put(mode, code);
        } else if (formula instanceof JavaModel) {
            throw new BadInputException(
                    place, "a JavaModel is no limit state; give it to model(...), and use its outputs in a formula");
        } else {
            declare(modes, mode, Spec.of(formula));
        }
    }

    void declare(Map<String, Spec> kind, String symbol, Spec value) {
        requireName(symbol, value);
        if (Stream.of(constants, variables, formulas, modes, design, constraints)
                .anyMatch(names -> names.containsKey(symbol))) {
            throw value.error(Spelling.quote(symbol) + " is defined twice; rename one");
        }
        kind.put(symbol, annotations.takeDescription(symbol, value));
    }

    static Spec variable(String distribution, Map<String, ?> parameters) {
        Map<String, Object> mapping = new LinkedHashMap<>(parameters);
        mapping.put("distribution", distribution);
        return Spec.of(mapping);
    }

    static void requireName(String symbol, Spec source) {
        if (!NAME.matcher(symbol).matches()) {
            throw source.error(Spelling.quote(symbol)
                    + (Spelling.oneLine(symbol).equals(symbol) ? "" : ", which holds a line break or a control code,")
                    + " cannot be a name; start with a letter, and go on with letters, digits or _");
        }
    }

    /** Throws unless the parts have random variables and exactly one kind of limit state. */
    void requireComplete() {
        // A model may bring variables of its own, such as the coefficients of a random field.
        if (variables.isEmpty() && model == null) {
            throw new BadInputException(
                    place,
                    "there is no random variable; add one under variables,"
                            + " as in R: {distribution: normal, mean: 300, std: 30}");
        }
        if (modes.isEmpty() && systemKind != null) {
            throw systemKind.error("a system needs limit_states, as in limit_states: {yield: Sy - S, sag: 20 - w}");
        }
        if (!modes.isEmpty() && (limitState != null || function != null)) {
            throw new BadInputException(place, "there is both a limit_state and limit_states; keep one");
        }
        if (limitState == null && function == null && modes.isEmpty()) {
            Spec indented = constants.getOrDefault("limit_state", formulas.get("limit_state"));
            if (indented != null) {
                throw indented.error("limit_state is indented under another key; start it at the left margin");
            }
            throw new BadInputException(place, "there is no limit_state; add one, as in limit_state: R - S");
        }
        if (function != null && (model != null || !formulas.isEmpty())) {
            throw new BadInputException(
                    place,
                    "a limit state in Java cannot use formulas or a model; write it as a formula, or as the output of a"
                            + " JavaModel");
        }
    }

    Spec toSpec() {
        return toSpec(List.copyOf(correlations));
    }

    private Spec toSpec(List<Correlation> pairs) {
        Map<String, @Nullable Object> form = new LinkedHashMap<>();
        form.put("name", name);
        form.put("source", List.of(place.source(), place.line()));
        form.put("directory", directory);
        form.put("constants", constants);
        form.put("variables", variables);
        form.put(
                "correlations",
                Spec.view(pairs, pair -> List.of(pair.first(), pair.second(), pair.coefficient(), pair.copula())));
        form.put("copulas", copulas.isEmpty() ? null : copulas);
        form.put("formulas", formulas);
        form.put("model", model);
        form.put("limit_state", limitState);
        form.put("limit_states", unlessEmpty(modes));
        form.put("system", systemKind);
        form.put("design", unlessEmpty(design));
        form.put("starts", unlessEmpty(new TreeMap<>(starts)));
        form.put("minimize", objective);
        form.put("constraints", unlessEmpty(constraints));
        form.put("target_beta", target);
        form.put("system_target_beta", systemTarget);
        form.put("time", time);
        form.put("observations", unlessEmpty(observations));
        form.put("cases", cases);
        form.put("analysis", defaults.toSpec());
        form.put("annotations", annotations.toSpec());
        form.values().removeIf(Objects::isNull);
        return Spec.of(form);
    }

    private static @Nullable Map<String, Spec> unlessEmpty(Map<String, Spec> entries) {
        return entries.isEmpty() ? null : entries;
    }

    static ProblemParts fromSpec(Spec form) {
        ProblemParts parts = new ProblemParts();
        form.mapping("a problem").forEach(parts::read);
        return parts;
    }

    private void read(String key, Spec value) {
        switch (key) {
            case "name" -> name = value.text(key);
            case "source" -> {
                List<Spec> source = tuple(value, key, 2);
                place = new Place(source.get(0).text(key), (int) source.get(1).whole(key, Long.MIN_VALUE));
            }
            case "directory" -> directory = Path.of(value.text(key));
            case "constants" -> constants.putAll(value.mapping(key));
            case "variables" -> variables.putAll(value.mapping(key));
            case "correlations" -> value.list(key).forEach(pair -> correlations.add(correlation(pair)));
            case "copulas" -> copulas.addAll(value.list(key));
            case "formulas" -> formulas.putAll(value.mapping(key));
            case "model" -> model = value;
            case "limit_state" -> limitState = value;
            case "limit_states" -> modes.putAll(value.mapping(key));
            case "system" -> systemKind = value;
            case "design" -> design.putAll(value.mapping(key));
            case "starts" -> starts.putAll(value.mapping(key));
            case "minimize" -> objective = value;
            case "constraints" -> constraints.putAll(value.mapping(key));
            case "target_beta" -> target = value;
            case "system_target_beta" -> systemTarget = value;
            case "time" -> time = value;
            case "observations" -> observations.putAll(value.mapping(key));
            case "annotations" -> annotations.read(value);
            case "cases" -> cases = value;
            case "analysis" -> defaults = Analysis.fromSpec(value);
            default ->
                throw value.error("the problem has the unknown part " + Spelling.quote(key)
                        + "; it may have been written by a later version of Betapoint");
        }
    }

    private static Correlation correlation(Spec entry) {
        List<Spec> pair = tuple(entry, "a correlation", 4);
        return new CorrelatedPair(
                pair.get(0).text("a name"),
                pair.get(1).text("a name"),
                pair.get(2),
                pair.get(3).flag("copula"));
    }

    private static List<Spec> tuple(Spec value, String what, int size) {
        if (value.list(what).size() != size) {
            throw value.error(what + " must be a list of " + size + " entries");
        }
        return value.list(what);
    }
}
