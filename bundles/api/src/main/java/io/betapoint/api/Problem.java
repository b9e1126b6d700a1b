package io.betapoint.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Random variables and a limit state that fails at or below zero. A problem is an immutable description: it holds
 * formulas and the names of services, which each analysis resolves anew. So it outlives a swapped bundle, and
 * {@link #define} gives the same problem at another constant.
 */
public final class Problem {
    private final String name;
    private final Place place;
    private final Path directory;
    private final Map<String, Spec> constants;
    private final Map<String, Spec> variables;
    private final List<Correlation> correlations;
    private final Map<String, Spec> formulas;
    private final @Nullable Spec model;
    private final @Nullable Spec limitState;
    private final @Nullable JavaLimitState function;
    private final @Nullable FailureSystem system;
    private final Spec systemKind;
    private final Analysis defaults;

    private Problem(Builder builder) {
        name = builder.name;
        place = builder.place;
        directory = builder.directory;
        constants = Collections.unmodifiableMap(new LinkedHashMap<>(builder.constants));
        variables = Collections.unmodifiableMap(new LinkedHashMap<>(builder.variables));
        correlations = List.copyOf(builder.correlations);
        formulas = Collections.unmodifiableMap(new LinkedHashMap<>(builder.formulas));
        model = builder.model;
        limitState = builder.limitState;
        function = builder.function;
        systemKind = builder.systemKind;
        system = builder.modes.isEmpty() ? null : new FailureSystem(builder.modes, systemKind);
        defaults = builder.defaults;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** This problem with another value, a number or a formula, for one of its constants. */
    public Problem define(String constant, Object value) {
        Spec spec = Spec.of(value);
        if (!constants.containsKey(constant)) {
            throw spec.error("the problem has no constant " + Spelling.quote(constant) + "; "
                    + Spelling.suggest(constant, constants.keySet()));
        }
        Builder copy = new Builder(this);
        copy.constants.put(constant, spec);
        return copy.build();
    }

    public String name() {
        return name;
    }

    /** Where to report what is wrong with the problem as a whole. */
    public Place place() {
        return place;
    }

    /** What the problem's relative paths start from. */
    public Path directory() {
        return directory;
    }

    /** Numbers, or formulas of the constants before them. */
    public Map<String, Spec> constants() {
        return constants;
    }

    /** For each random variable or array, a mapping with its {@code distribution} and parameters. */
    public Map<String, Spec> variables() {
        return variables;
    }

    public List<Correlation> correlations() {
        return correlations;
    }

    /** Named parts of the limit state, each of which may use those before it. */
    public Map<String, Spec> formulas() {
        return formulas;
    }

    /** A mapping with the {@code provider} of a model whose outputs the formulas use, and its settings. */
    public Optional<Spec> model() {
        return Optional.ofNullable(model);
    }

    /** The limit state, when it is a formula. */
    public Optional<Spec> limitStateFormula() {
        return Optional.ofNullable(limitState);
    }

    /** The limit state, when it is Java code. */
    public Optional<JavaLimitState> limitStateFunction() {
        return Optional.ofNullable(function);
    }

    /** The limit states, when there are several. */
    public Optional<FailureSystem> system() {
        return Optional.ofNullable(system);
    }

    /** The settings that apply where an analysis gives none. */
    public Analysis defaults() {
        return defaults;
    }

    /** Wherever a value is an {@code Object}, it may be a number, a formula's text, or a {@link Spec}. */
    public static final class Builder {
        private static final Spec SERIES = Spec.of("series");
        private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*");

        private String name = "";
        private Place place = Place.NONE;
        private Path directory = Path.of("");
        private final Map<String, Spec> constants = new LinkedHashMap<>();
        private final Map<String, Spec> variables = new LinkedHashMap<>();
        private final List<Correlation> correlations = new ArrayList<>();
        private final Map<String, Spec> formulas = new LinkedHashMap<>();
        private @Nullable Spec model;
        private @Nullable Spec limitState;
        private @Nullable JavaLimitState function;
        private final Map<String, Spec> modes = new LinkedHashMap<>();
        private Spec systemKind = SERIES;
        private Analysis defaults = Analysis.defaults();

        private Builder() {}

        private Builder(Problem problem) {
            name = problem.name;
            place = problem.place;
            directory = problem.directory;
            constants.putAll(problem.constants);
            variables.putAll(problem.variables);
            correlations.addAll(problem.correlations);
            formulas.putAll(problem.formulas);
            model = problem.model;
            limitState = problem.limitState;
            function = problem.function;
            problem.system().ifPresent(system -> modes.putAll(system.modes()));
            systemKind = problem.systemKind;
            defaults = problem.defaults;
        }

        public Builder name(String title) {
            name = title;
            return this;
        }

        /** Says where the problem was read from. */
        public Builder origin(Place source, Path baseDirectory) {
            place = source;
            directory = baseDirectory;
            return this;
        }

        public Builder constant(String constant, Object value) {
            return declare(constants, constant, Spec.of(value));
        }

        /** A random variable. Beside the family's parameters, {@code size}, {@code truncate} and {@code unit} apply. */
        public Builder variable(String variable, String distribution, Map<String, ?> parameters) {
            Map<String, Object> mapping = new LinkedHashMap<>(parameters);
            mapping.put("distribution", distribution);
            return variable(variable, Spec.of(mapping));
        }

        /** A random variable from its mapping in a problem file. */
        public Builder variable(String variable, Spec mapping) {
            return declare(variables, variable, mapping);
        }

        /** Pearson's correlation of two physical variables. */
        public Builder correlation(String first, String second, Object coefficient) {
            correlations.add(new Correlation(first, second, Spec.of(coefficient), false));
            return this;
        }

        /** The correlation of two variables' normal scores. */
        public Builder copulaCorrelation(String first, String second, Object coefficient) {
            correlations.add(new Correlation(first, second, Spec.of(coefficient), true));
            return this;
        }

        public Builder formula(String part, Object formula) {
            return declare(formulas, part, Spec.of(formula));
        }

        public Builder model(Spec mapping) {
            model = mapping;
            return this;
        }

        public Builder limitState(String formula) {
            return limitState(Spec.of(formula));
        }

        public Builder limitState(Spec formula) {
            limitState = formula;
            function = null;
            return this;
        }

        /** A limit state in Java. Sampling calls it from several threads unless the analysis asks for one. */
        public Builder limitState(ToDoubleFunction<Point> code) {
            return limitState(JavaLimitState.of(code));
        }

        public Builder limitState(JavaLimitState code) {
            function = code;
            limitState = null;
            return this;
        }

        /** One of several limit states, which may use those before it. */
        public Builder limitState(String mode, Object formula) {
            return declare(modes, mode, Spec.of(formula));
        }

        /** How several limit states combine: {@code series} (the default), {@code parallel}, or a list of cut sets. */
        public Builder system(Object kind) {
            systemKind = Spec.of(kind);
            return this;
        }

        public Builder defaults(Analysis analysis) {
            defaults = analysis;
            return this;
        }

        private Builder declare(Map<String, Spec> kind, String symbol, Spec value) {
            if (!NAME.matcher(symbol).matches()) {
                throw value.error(Spelling.quote(symbol)
                        + " cannot be a name; start with a letter, and go on with letters, digits or _");
            }
            if (Stream.of(constants, variables, formulas, modes).anyMatch(names -> names.containsKey(symbol))) {
                throw value.error(Spelling.quote(symbol) + " is defined twice; rename one");
            }
            kind.put(symbol, value);
            return this;
        }

        public Problem build() {
            // A model may bring variables of its own, such as the coefficients of a random field.
            if (variables.isEmpty() && model == null) {
                throw new BadInputException(
                        place,
                        "there is no random variable; add one under variables,"
                                + " as in R: {distribution: normal, mean: 300, std: 30}");
            }
            if (modes.isEmpty() && !systemKind.equals(SERIES)) {
                throw systemKind.error("a system needs limit_states, as in limit_states: {yield: Sy - S, sag: 20 - w}");
            }
            if (!modes.isEmpty() && (limitState != null || function != null)) {
                throw new BadInputException(place, "there is both a limit_state and limit_states; keep one");
            }
            if (limitState == null && function == null && modes.isEmpty()) {
                throw new BadInputException(place, "there is no limit_state; add one, as in limit_state: R - S");
            }
            if (function != null && (model != null || !formulas.isEmpty())) {
                throw new BadInputException(
                        place, "a limit state in Java cannot use formulas or a model; write it as a formula");
            }
            return new Problem(this);
        }
    }
}
