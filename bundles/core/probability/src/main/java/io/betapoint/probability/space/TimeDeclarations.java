package io.betapoint.probability.space;

import io.betapoint.api.Correlation;
import io.betapoint.api.Inspection;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.method.TimeVariant.Kind;
import io.betapoint.api.method.TimeVariant.Load;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.transform.Transformation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a problem says of time: its life, and the variables that are renewed, come in pulses or follow a process. */
public final class TimeDeclarations {
    /** The name of the time in formulas and among a model's inputs. */
    public static final String TIME = "t";

    private static final List<String> LOAD_KEYS = List.of("renewed_every", "pulses", "process");
    private static final int DEFAULT_STEPS = 50;

    /** Every sampled life is summarized at each step, and no plot or table needs more. */
    private static final int MAX_STEPS = 2000;

    /** A pulse without a duration lasts this share of the life, so that it meets no other pulse. */
    private static final double INSTANT_PULSE = 1e-8;

    private final Problem problem;
    private final Constants constants;
    private final Map<String, Spec> variables = new LinkedHashMap<>();

    /** The law of each variable or array that varies in time. Its index is not known yet, and is left at -1. */
    private final Map<String, Load> laws = new LinkedHashMap<>();

    private final double end;
    private final int steps;

    TimeDeclarations(Problem problem, Constants constants) {
        this.problem = problem;
        this.constants = constants;
        Optional<Map<String, Spec>> time = problem.time().map(spec -> spec.mapping("time", List.of("to", "steps")));
        end = time.isEmpty() ? 0 : positive(problem.time().orElseThrow(), "time", "to", "{to: 50}");
        steps = time.map(keys -> keys.get("steps")).map(this::readSteps).orElse(DEFAULT_STEPS);
        problem.variables().forEach((name, spec) -> variables.put(name, withoutLaw(name, spec)));
        problem.time().ifPresent(this::addTime);
    }

    private int readSteps(Spec spec) {
        double number = constants.number(spec, "steps");
        if (number < 1 || number > MAX_STEPS || number != Math.rint(number)) {
            throw spec.error("steps must be a whole number from 1 to " + MAX_STEPS + ", but is " + spec
                    + "; it sets only the points of the curve, and not the accuracy");
        }
        return (int) number;
    }

    private double positive(Spec mapping, String what, String key, String example) {
        Spec spec = mapping.mapping(what).get(key);
        if (spec == null) {
            throw mapping.error(what + " needs '" + key + "', as in " + example);
        }
        return positive(spec, "'" + key + "' of " + what);
    }

    private double positive(Spec spec, String what) {
        double value = constants.number(spec, what);
        if (value <= 0) {
            throw spec.error(what + " must be above zero, but is " + spec);
        }
        return value;
    }

    private void addTime(Spec time) {
        for (Map<String, Spec> names : List.of(problem.variables(), problem.constants(), problem.formulas())) {
            if (names.containsKey(TIME)) {
                throw names.get(TIME).error("t is the time in a problem with 'time'; give this t another name");
            }
        }
        variables.put(TIME, Spec.of(RandomVector.STANDARD_NORMAL, time.place()));
    }

    private Spec withoutLaw(String name, Spec spec) {
        if (!spec.isMapping() || Collections.disjoint(spec.mapping(name).keySet(), LOAD_KEYS)) {
            return spec;
        }
        Map<String, Spec> entries = new LinkedHashMap<>(spec.mapping(name));
        for (String key : LOAD_KEYS) {
            Spec law = entries.remove(key);
            if (law != null && problem.time().isEmpty()) {
                throw law.error(
                        name + " has '" + key + "', but the problem has no time; add one, as in" + " time: {to: 50}");
            }
            if (law != null && laws.put(name, law(name, key, law)) != null) {
                throw law.error(name + " may have only one of " + String.join(", ", LOAD_KEYS));
            }
        }
        return Spec.of(entries, spec.place());
    }

    private Load law(String name, String key, Spec law) {
        String what = key + " of " + name;
        if (key.equals("renewed_every")) {
            return new Load(-1, Kind.RENEWED, positive(law, what), 0);
        }
        if (key.equals("pulses")) {
            String example = "{rate: 0.2, duration: 1e-4}";
            boolean lasts = law.mapping(what, List.of("rate", "duration")).containsKey("duration");
            double duration = lasts ? positive(law, what, "duration", example) : INSTANT_PULSE * end;
            return new Load(
                    -1,
                    Kind.PULSES,
                    1 / positive(law, what, "rate", example),
                    Math.max(duration, 1e-3 * INSTANT_PULSE * end));
        }
        String example = "{correlation: gaussian, length: 0.1}";
        Spec correlation = law.mapping(what, List.of("correlation", "length")).get("correlation");
        if (correlation == null) {
            throw law.error(what + " needs 'correlation', gaussian or exponential, as in " + example);
        }
        Kind kind = switch (correlation.text("correlation").toLowerCase(Locale.ROOT)) {
            case "gaussian" -> Kind.GAUSSIAN_PROCESS;
            case "exponential" -> Kind.EXPONENTIAL_PROCESS;
            default ->
                throw correlation.error(
                        "the correlation of " + name + " must be gaussian or exponential, but is " + correlation);
        };
        return new Load(-1, kind, positive(law, what, "length", example), 0);
    }

    /** The variables without their laws in time, followed by the time itself if the problem has a life. */
    Map<String, Spec> variables() {
        return variables;
    }

    public boolean hasLife() {
        return end > 0;
    }

    /** The end of the life, which starts at 0. */
    public double end() {
        return end;
    }

    /** The number of equal steps of the curve. */
    public int steps() {
        return steps;
    }

    /** The variables that vary in time, with an entry for each element of an array. */
    public List<Load> loads(Names names) {
        List<Load> loads = new ArrayList<>();
        laws.forEach((name, law) -> {
            Names.Symbol symbol = names.symbol(name).orElseThrow();
            for (int k = 0; k < symbol.size(); k++) {
                loads.add(new Load(symbol.offset() + k, law.kind(), law.timeScale(), law.duration()));
            }
        });
        return loads;
    }

    /** Refuses dependence between variables that change at different times, whose joint law would be ambiguous. */
    void requireConsistent(Transformation joined) {
        for (Correlation pair : problem.correlations()) {
            requireOneLaw(List.of(pair.first(), pair.second()), pair.coefficient(), "a correlation");
        }
        List<Inspection.Dependence> copulas = joined.describeCopulas();
        for (int k = 0; k < copulas.size(); k++) {
            requireOneLaw(copulas.get(k).variables(), problem.copulas().get(k), "a copula");
        }
    }

    private void requireOneLaw(List<String> elements, Spec place, String what) {
        List<String> names =
                elements.stream().map(name -> name.replaceFirst("\\[.*", "")).toList();
        Set<Optional<Load>> found = new HashSet<>();
        names.forEach(name -> found.add(Optional.ofNullable(laws.get(name))));
        boolean pulses = found.stream().flatMap(Optional::stream).anyMatch(law -> law.kind() == Kind.PULSES);
        if (found.size() > 1 || pulses || names.contains(TIME)) {
            throw place.error(what + " cannot join " + String.join(" and ", elements)
                    + ", which do not change at the same times; give them the same renewed_every or process, or let"
                    + " a parameter of one use the other");
        }
    }

    /** Says how each variable varies, in words for the result and for {@code check}. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        laws.forEach((name, law) -> notes.add(name + describe(law)));
        return notes;
    }

    private static String describe(Load law) {
        String scale = plain(law.timeScale());
        return switch (law.kind()) {
            case RENEWED -> " takes a new, independent value at intervals of " + scale;
            case PULSES -> " comes in pulses at a rate of " + plain(1 / law.timeScale()) + ", and is zero between them";
            case GAUSSIAN_PROCESS -> " is a process with Gaussian correlation over a length of " + scale;
            case EXPONENTIAL_PROCESS -> " is a process with exponential correlation over a length of " + scale;
        };
    }

    /** A time or a rate with four digits, as a message shows it. */
    public static String plain(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }
}
