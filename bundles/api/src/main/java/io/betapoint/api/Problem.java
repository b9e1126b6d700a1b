package io.betapoint.api;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Random variables and a limit state that fails at or below zero. A problem is an immutable description: it holds
 * formulas and the names of services, which each analysis resolves anew. So it outlives a swapped bundle, and
 * {@link #define} gives the same problem at another constant.
 */
public final class Problem {
    private final ProblemParts parts;
    private final @Nullable FailureSystem system;
    private final Goal goal;
    private final Map<String, Spec> constants;

    /** Keeps the parts, which the caller must not change afterwards. */
    private Problem(ProblemParts parts) {
        parts.requireComplete();
        this.parts = parts;
        system = parts.modes.isEmpty() ? null : new FailureSystem(parts.modes, parts.systemKind);
        goal = new Goal(parts, limitStates());
        constants = Collections.unmodifiableMap(goal.among(parts.constants));
    }

    public static Builder builder() {
        return new Builder(new ProblemParts());
    }

    /**
     * The canonical serial form: a mapping of all that the problem declares, from which {@link #fromSpec} makes the
     * same problem. A {@linkplain #limitStateFunction limit state in Java} is left out. A later release may add keys.
     */
    public Spec toSpec() {
        return parts.toSpec();
    }

    /** Reads what {@link #toSpec} gave. Throws a {@link BadInputException} if that is not a whole problem. */
    public static Problem fromSpec(Spec form) {
        return new Problem(ProblemParts.fromSpec(form));
    }

    /** The problem of a changed {@linkplain #toSpec serial form}, with this one's Java code and directory. */
    public Problem withSpec(Spec form) {
        return new Problem(parts.withSpec(form));
    }

    /** This problem with another value, a number or a formula, for a constant or for a design variable's start. */
    public Problem define(String constant, Object value) {
        return define(Map.of(constant, value));
    }

    /** Defines several at once. The name of an array of design variables stands for all its elements. */
    public Problem define(Map<String, ?> values) {
        return new Problem(ProblemVariants.defined(this, parts, values));
    }

    /** This problem with one of its {@link #limitStates} alone. It keeps its target unless there are constraints. */
    public Problem only(String mode) {
        return ProblemVariants.only(this, parts, mode).map(Problem::new).orElse(this);
    }

    /** This problem with other formulas as its limit states, in series and without targets or constraints. */
    public Problem withLimitStates(Map<String, Spec> modes) {
        Builder copy = new Builder(parts.withoutLimitStates());
        modes.forEach(copy::limitState);
        return copy.build();
    }

    /** This problem with a model in Java, in place of the one that it has or whose outputs its formulas lack. */
    public Problem withModel(JavaModel code) {
        return new Builder(parts.copy()).model(code).build();
    }

    /** This problem with these cases, and no others: a list of mappings as in a problem file, or a {@link Spec}. */
    public Problem withCases(Object cases) {
        return new Problem(ProblemVariants.withCases(parts, Spec.of(cases)));
    }

    /** The cases, which {@link Reliability#analyzeCases} analyses together. Empty if it has none. */
    public List<Case> cases() {
        return parts.cases == null ? List.of() : Case.listed(parts.cases, this);
    }

    public String name() {
        return parts.name;
    }

    /** Where to report what is wrong with the problem as a whole. */
    public Place place() {
        return parts.place;
    }

    /** What the problem's relative paths start from. */
    public Path directory() {
        return parts.directory;
    }

    /** Numbers, or formulas of the constants before them. Design variables are among them, at their starts. */
    public Map<String, Spec> constants() {
        return constants;
    }

    /** For each random variable or array, a mapping with its {@code distribution} and parameters. */
    public Map<String, Spec> variables() {
        return Collections.unmodifiableMap(parts.variables);
    }

    public List<Correlation> correlations() {
        return Collections.unmodifiableList(parts.correlations);
    }

    /** For each copula, a mapping with its {@code family}, its {@code variables} and its parameters. */
    public List<Spec> copulas() {
        return Collections.unmodifiableList(parts.copulas);
    }

    /** Named parts of the limit state, each of which may use those before it. */
    public Map<String, Spec> formulas() {
        return Collections.unmodifiableMap(parts.formulas);
    }

    /** A mapping with the {@code provider} of a model whose outputs the formulas use, and its settings. */
    public Optional<Spec> model() {
        return Optional.ofNullable(parts.model);
    }

    /** The code behind {@link #model}, when that is Java. */
    public Optional<JavaModel> javaModel() {
        return Optional.ofNullable(parts.java.model);
    }

    /** Doubts about how the problem was built, which its results repeat. */
    public List<Warning> warnings() {
        return parts.annotations.warningsAfter(parts.java.warnings());
    }

    /** The unit and the description of each constant, variable or element of an array that has either. */
    public Map<String, Label> labels() {
        return parts.annotations.labelsWith(List.of(parts.variables, parts.design));
    }

    /** The limit state, when it is a formula. */
    public Optional<Spec> limitStateFormula() {
        return Optional.ofNullable(parts.limitState);
    }

    /** The limit state, when it is Java code. */
    public Optional<JavaLimitState> limitStateFunction() {
        return Optional.ofNullable(parts.function);
    }

    /** The limit states, when there are several. */
    public Optional<FailureSystem> system() {
        return Optional.ofNullable(system);
    }

    /** The names of the limit states. One without a name is called {@code limit_state}. */
    public List<String> limitStates() {
        return parts.modes.isEmpty() ? List.of("limit_state") : List.copyOf(parts.modes.keySet());
    }

    /** The design variables, the objective, the constraints and the targets, of which it may have none. */
    public Goal goal() {
        return goal;
    }

    /** A mapping with the end of the life, {@code to}. With it, formulas and models have the time {@code t}. */
    public Optional<Spec> time() {
        return Optional.ofNullable(parts.time);
    }

    /** What was observed, by name: an inequality, or a mapping as in a problem file. */
    public Map<String, Spec> observations() {
        return Collections.unmodifiableMap(parts.observations);
    }

    /** The settings that apply where an analysis gives none. */
    public Analysis defaults() {
        return parts.defaults;
    }

    /** Wherever a value is an {@code Object}, it may be a number, a formula's text, or a {@link Spec}. */
    public static final class Builder {
        private final ProblemParts parts;

        private Builder(ProblemParts parts) {
            this.parts = parts;
        }

        public Builder name(String title) {
            return change(() -> parts.name = title);
        }

        /** Says where the problem was read from. */
        public Builder origin(Place source, Path baseDirectory) {
            parts.place = source;
            parts.directory = baseDirectory;
            return this;
        }

        public Builder constant(String constant, Object value) {
            return declare(parts.constants, constant, Spec.of(value));
        }

        /** Labels a constant. A variable has its {@code unit} and {@code description} among its parameters. */
        public Builder label(String symbol, Label label) {
            return change(() -> parts.annotations.labels.put(symbol, label));
        }

        /** A doubt about the input, which the problem's results repeat. */
        public Builder warning(Warning doubt) {
            return change(() -> parts.annotations.warnings.add(doubt));
        }

        /** A random variable. Beside the family's parameters, {@code size}, {@code truncate} and {@code unit} apply. */
        public Builder variable(String variable, String distribution, Map<String, ?> parameters) {
            return variable(variable, ProblemParts.variable(distribution, parameters));
        }

        /** A random variable from its mapping in a problem file. */
        public Builder variable(String variable, Spec mapping) {
            return declare(parts.variables, variable, mapping);
        }

        /** Pearson's correlation of two physical variables. */
        public Builder correlation(String first, String second, Object coefficient) {
            return change(() -> parts.correlations.add(new CorrelatedPair(first, second, Spec.of(coefficient), false)));
        }

        /** The correlation of two variables' normal scores. */
        public Builder copulaCorrelation(String first, String second, Object coefficient) {
            return change(() -> parts.correlations.add(new CorrelatedPair(first, second, Spec.of(coefficient), true)));
        }

        /** A copula from its mapping in a problem file, as a {@code Map} or a {@link Spec}. */
        public Builder copula(Object mapping) {
            return change(() -> parts.copulas.add(Spec.of(mapping)));
        }

        public Builder formula(String part, Object formula) {
            return declare(parts.formulas, part, Spec.of(formula));
        }

        public Builder model(Spec mapping) {
            parts.model = mapping;
            parts.java.model = null;
            return this;
        }

        /** A model in Java, whose outputs the formulas use by name. */
        public Builder model(JavaModel code) {
            return change(() -> parts.setModel(code));
        }

        public Builder limitState(String formula) {
            return limitState(Spec.of(formula));
        }

        public Builder limitState(Spec formula) {
            return change(() -> parts.setLimitState(formula, null));
        }

        /** A limit state in Java. Sampling calls it from several threads unless the analysis asks for one. */
        public Builder limitState(ToDoubleFunction<Point> code) {
            return limitState(JavaLimitState.of(code));
        }

        public Builder limitState(JavaLimitState code) {
            return change(() -> parts.setLimitState(null, code));
        }

        /** One of several limit states, which may use those before it. It may be a {@link JavaLimitState}. */
        public Builder limitState(String mode, Object formula) {
            return change(() -> parts.addMode(mode, formula));
        }

        public Builder limitState(String mode, ToDoubleFunction<Point> code) {
            return limitState(mode, JavaLimitState.of(code));
        }

        /** How several limit states combine: {@code series} (the default), {@code parallel}, or a list of cut sets. */
        public Builder system(Object kind) {
            return change(() -> parts.systemKind = Spec.of(kind));
        }

        /** A constant that an optimizer may choose. An analysis takes its start. */
        public Builder design(String variable, Object lower, Object upper, Object start) {
            return design(variable, Spec.of(Map.of("lower", lower, "upper", upper, "start", start)));
        }

        /** A design variable, or with {@code size} an array of them, from its mapping in a problem file. */
        public Builder design(String variable, Spec mapping) {
            return declare(parts.design, variable, mapping);
        }

        public Builder minimize(Object formula) {
            return change(() -> parts.objective = Spec.of(formula));
        }

        /** A deterministic constraint: an inequality, or a formula that must not be below zero. */
        public Builder constraint(String constraint, Object formula) {
            return declare(parts.constraints, constraint, Spec.of(formula));
        }

        /** The least beta: one for all limit states, or a map from their names. */
        public Builder targetBeta(Object target) {
            return change(() -> parts.target = Spec.of(target));
        }

        /** The least beta of the limit states together, as {@link #system} combines them. */
        public Builder systemTargetBeta(Object target) {
            return change(() -> parts.systemTarget = Spec.of(target));
        }

        /** The life, from its mapping in a problem file, as a {@code Map} or a {@link Spec}. */
        public Builder time(Object mapping) {
            return change(() -> parts.time = Spec.of(mapping));
        }

        public Builder observation(String name, Object observed) {
            return change(() -> parts.observations.put(name, Spec.of(observed)));
        }

        public Builder defaults(Analysis analysis) {
            return change(() -> parts.defaults = analysis);
        }

        private Builder change(Runnable edit) {
            edit.run();
            return this;
        }

        private Builder declare(Map<String, Spec> kind, String symbol, Spec value) {
            return change(() -> parts.declare(kind, symbol, value));
        }

        public Problem build() {
            return new Problem(parts.finished());
        }
    }
}
