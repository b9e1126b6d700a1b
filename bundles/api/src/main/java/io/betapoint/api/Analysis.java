package io.betapoint.api;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * How to analyse a problem: the services by name, their options, and the budget. Immutable. Whatever is not set comes
 * from the problem's own defaults, and then from the product's.
 */
public final class Analysis {
    /** The settings' names, as {@link #with} and a problem file's {@code analysis} take them. They may grow. */
    public static final List<String> KEYS = List.of(
            "method",
            "reduce",
            "solver",
            "set",
            "samples",
            "cov",
            "max_calls",
            "seed",
            "threads",
            "black_box",
            "sensitivities",
            "precision",
            "step",
            "on_error",
            "journal",
            "executor",
            "batch");

    /** A coefficient of variation of 2.5% gives a 95% interval of about 5% to either side of pf. */
    private static final double DEFAULT_COV = 0.025;

    private static final long DEFAULT_SEED = 1;
    /** More than any one machine has cores, and few enough that a typing error cannot exhaust the system's threads. */
    private static final int MAX_THREADS = 1024;
    /** More calls at once than a cluster grants one user, and few enough for their points to fit in memory. */
    private static final int MAX_BATCH = 100_000;

    private final Map<String, Spec> settings;
    private final Map<String, Spec> options;

    private Analysis(Map<String, Spec> settings, Map<String, Spec> options) {
        this.settings = settings;
        this.options = options;
    }

    /** An analysis with nothing set. */
    public static Analysis defaults() {
        return new Analysis(Map.of(), Map.of());
    }

    /** An analysis by the method or alias of this name. */
    public static Analysis of(String method) {
        return defaults().with("method", method);
    }

    /** Sets one of {@link #KEYS} from a value or a {@link Spec}, and checks it at once. */
    public Analysis with(String key, Object value) {
        Spec spec = Spec.of(value);
        switch (key) {
            case "method", "reduce", "solver", "executor" -> spec.text(key);
            case "journal" -> Option.text(key, "").check(spec);
            case "on_error" ->
                Option.choice(key, List.of("stop", "bound", "fail"), "").check(spec);
            case "batch" -> Option.whole(key, 1, MAX_BATCH, "").check(spec);
            case "precision" ->
                Option.number(key, 0, Double.POSITIVE_INFINITY, "").check(spec);
            case "step" -> Option.number(key, 1e-9, 2, "").check(spec);
            case "samples", "max_calls", "threads" -> spec.whole(key, 1);
            case "seed" -> spec.whole(key, Long.MIN_VALUE);
            case "black_box", "sensitivities" -> spec.flag(key);
            case "cov" -> {
                if (!(spec.fraction(key) > 0 && spec.fraction(key) < 1)) {
                    throw spec.error("cov must be above 0 and below 1, as in 0.05 or 5%, but is " + spec);
                }
            }
            case "set" -> {
                return new Analysis(settings, merge(options, spec.mapping(key)));
            }
            default -> throw spec.error("unknown setting " + Spelling.quote(key) + "; " + Spelling.suggest(key, KEYS));
        }
        return new Analysis(merge(settings, Map.of(key, spec)), options);
    }

    public Analysis withReduction(String name) {
        return with("reduce", name);
    }

    public Analysis withSolver(String name) {
        return with("solver", name);
    }

    /** An option that a chosen service declares. Where two declare it, {@code service.option} addresses one. */
    public Analysis withOption(String option, Object value) {
        return with("set", Map.of(option, value));
    }

    /** Exactly this many samples, in place of a target for the coefficient of variation. */
    public Analysis withSamples(long count) {
        return with("samples", count);
    }

    /** The coefficient of variation at which sampling stops, above 0 and below 1. */
    public Analysis withCov(double target) {
        return with("cov", target);
    }

    /** The budget of model calls. An analysis that runs out of it is inconclusive. */
    public Analysis withMaxCalls(long count) {
        return with("max_calls", count);
    }

    public Analysis withSeed(long seed) {
        return with("seed", seed);
    }

    /** The largest number of threads to use. The result does not depend on it. */
    public Analysis withThreads(int count) {
        return with("threads", count);
    }

    /** Whether to use nothing of the model but its values. */
    public Analysis withBlackBox(boolean valuesOnly) {
        return with("black_box", valuesOnly);
    }

    /** Whether to find the derivatives of beta and pf by each mean, standard deviation and constant. */
    public Analysis withSensitivities(boolean wanted) {
        return with("sensitivities", wanted);
    }

    /**
     * Whether to keep {@link Result#trace}. It does not change the result or cost a call. A problem file cannot set it.
     */
    public Analysis withTrace(boolean wanted) {
        return new Analysis(merge(settings, Map.of("trace", Spec.of(wanted))), options);
    }

    /** Records each finished call in this file, and reuses the calls that the file already holds. */
    public Analysis withJournal(Path file) {
        return with("journal", file);
    }

    /** Whether a failed call is counted both as a failure and as safe, where it would otherwise stop the analysis. */
    public Analysis withBoundedErrors(boolean bound) {
        return with("on_error", bound ? "bound" : "stop");
    }

    /**
     * Whether a call that fails, or gives NaN, is a failure of the structure, as where a solver diverges at collapse.
     */
    public Analysis withErrorsAsFailures(boolean fail) {
        return with("on_error", fail ? "fail" : "stop");
    }

    /** How many model calls can run at once. Methods shape their steps to fill them, so the result depends on it. */
    public Analysis withBatch(int calls) {
        return with("batch", calls);
    }

    /** How far a value of the limit state may be off, in its own unit. Zero says that the model is exact. */
    public Analysis withPrecision(double error) {
        return with("precision", error);
    }

    public Analysis withExecutor(String name) {
        return with("executor", name);
    }

    /**
     * This analysis, with whatever it does not set taken from {@code defaults}.
     *
     * <p>The defaults' reduction and options belong to their method, so naming another method drops them. Setting a
     * target cov drops their fixed number of samples. An option written as {@code executor.option} is kept unless
     * another executor is named.
     */
    public Analysis over(Analysis defaults) {
        Map<String, Spec> inherited = new HashMap<>(defaults.settings);
        Map<String, Spec> inheritedOptions = new LinkedHashMap<>(defaults.options);
        Predicate<String> ofExecutor = option -> defaults.setting("executor")
                .filter(name -> option.startsWith(name.text("executor") + "."))
                .isPresent();
        if (replaces("method", defaults)) {
            inherited.remove("reduce");
            inheritedOptions.keySet().removeIf(ofExecutor.negate());
        }
        if (replaces("executor", defaults)) {
            inheritedOptions.keySet().removeIf(ofExecutor);
        }
        if (settings.containsKey("cov")) {
            inherited.remove("samples");
        }
        return new Analysis(merge(inherited, settings), merge(inheritedOptions, options));
    }

    private boolean replaces(String key, Analysis defaults) {
        Spec own = settings.get(key);
        Spec theirs = defaults.settings.get(key);
        return own != null && theirs != null && !own.text(key).equals(theirs.text(key));
    }

    /** One of {@link #KEYS} other than {@code set}, as it was given. */
    public Optional<Spec> setting(String key) {
        return Optional.ofNullable(settings.get(key));
    }

    /** What {@link #withOption} has set, as it was given. */
    public Map<String, Spec> options() {
        return options;
    }

    public OptionalLong samples() {
        Spec samples = settings.get("samples");
        return samples == null ? OptionalLong.empty() : OptionalLong.of(samples.whole("samples", 1));
    }

    /** The coefficient of variation at which sampling stops. */
    public double cov() {
        return setting("cov").map(spec -> spec.fraction("cov")).orElse(DEFAULT_COV);
    }

    /** {@link Long#MAX_VALUE} where there is no budget. */
    public long maxCalls() {
        return whole("max_calls", Long.MAX_VALUE);
    }

    public long seed() {
        return whole("seed", DEFAULT_SEED);
    }

    public int threads() {
        return (int) Math.min(MAX_THREADS, whole("threads", Runtime.getRuntime().availableProcessors()));
    }

    /** How many model calls can run at once. It is 1 by default, for which methods take the fewest calls. */
    public int batch() {
        return (int) whole("batch", 1);
    }

    public boolean blackBox() {
        return setting("black_box").map(spec -> spec.flag("black_box")).orElse(false);
    }

    public boolean sensitivities() {
        return setting("sensitivities").map(spec -> spec.flag("sensitivities")).orElse(false);
    }

    public boolean trace() {
        return setting("trace").map(spec -> spec.flag("trace")).orElse(false);
    }

    /** Whether {@code on_error} is {@code bound}, under which g is infinite where a call has failed. */
    public boolean boundedErrors() {
        return onError().equals("bound");
    }

    /** Whether {@code on_error} is {@code fail}, under which g is minus infinity where a call has failed. */
    public boolean errorsAreFailures() {
        return onError().equals("fail");
    }

    private String onError() {
        return setting("on_error").map(spec -> spec.text("on_error")).orElse("stop");
    }

    /** The settings in alphabetical order, with the options under {@code set}. */
    Spec toSpec() {
        Map<String, Object> form = new TreeMap<>(settings);
        form.put("set", options);
        return Spec.of(form);
    }

    static Analysis fromSpec(Spec form) {
        Analysis analysis = defaults();
        for (Map.Entry<String, Spec> setting : form.mapping("analysis").entrySet()) {
            String key = setting.getKey();
            analysis = key.equals("trace")
                    ? analysis.withTrace(setting.getValue().flag(key))
                    : analysis.with(key, setting.getValue());
        }
        return analysis;
    }

    private long whole(String key, long otherwise) {
        return setting(key).map(spec -> spec.whole(key, Long.MIN_VALUE)).orElse(otherwise);
    }

    private static Map<String, Spec> merge(Map<String, Spec> under, Map<String, Spec> over) {
        Map<String, Spec> merged = new LinkedHashMap<>(under);
        merged.putAll(over);
        return Collections.unmodifiableMap(merged);
    }
}
