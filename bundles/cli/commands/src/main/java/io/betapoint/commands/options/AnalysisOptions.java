package io.betapoint.commands.options;

import io.betapoint.api.Analysis;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import picocli.CommandLine;

/**
 * The flags that set up an analysis. Their values stay text here, so that they get the same checks and errors as the
 * settings in a problem file.
 */
public final class AnalysisOptions {
    private final Map<String, Object> settings = new LinkedHashMap<>();

    @CommandLine.Option(names = "--reduce", paramLabel = "NAME", description = "Run the method on fewer variables.")
    void reduce(String value) {
        settings.put("reduce", value);
    }

    @CommandLine.Option(names = "--solver", paramLabel = "NAME", description = "The design-point search.")
    void solver(String value) {
        settings.put("solver", value);
    }

    @CommandLine.Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "An option of the method, reduction, solver or executor; see 'betapoint list'.")
    Map<String, String> options = new LinkedHashMap<>();

    @CommandLine.Option(names = "--samples", paramLabel = "N", description = "Take exactly N samples, such as 1e7.")
    public void samples(String value) {
        settings.put("samples", value);
    }

    @CommandLine.Option(
            names = "--cov",
            paramLabel = "X",
            description = "Sample until pf has this coefficient of variation (default 0.025).")
    void cov(String value) {
        settings.put("cov", value);
    }

    @CommandLine.Option(names = "--max-calls", paramLabel = "N", description = "Never call the model more often.")
    void maxCalls(String value) {
        settings.put("max_calls", value);
    }

    @CommandLine.Option(names = "--seed", paramLabel = "N", description = "The random seed (default 1).")
    void seed(String value) {
        settings.put("seed", value);
    }

    @CommandLine.Option(
            names = "--threads",
            paramLabel = "N",
            description =
                    "Threads, or runs of a program at once (default: all cores). The result does not depend on it.")
    void threads(String value) {
        settings.put("threads", value);
    }

    @CommandLine.Option(
            names = "--batch",
            paramLabel = "N",
            description = "N calls can run at once, so take more calls in fewer rounds (default 1).")
    void batch(String value) {
        settings.put("batch", value);
    }

    @CommandLine.Option(names = "--black-box", description = "Use the model's values only, and no exact derivatives.")
    void blackBox(boolean value) {
        settings.put("black_box", value);
    }

    @CommandLine.Option(
            names = "--sensitivities",
            description = "Give the derivatives of beta and pf by each mean, std and constant.")
    void sensitivities(boolean value) {
        settings.put("sensitivities", value);
    }

    @CommandLine.Option(
            names = "--precision",
            paramLabel = "X",
            description = "How far a value of the limit state may be off (default: from a program's printed digits).")
    void precision(String value) {
        settings.put("precision", value);
    }

    @CommandLine.Option(
            names = "--step",
            paramLabel = "X",
            description = "The step of differences, in standard deviations (default: to suit the precision).")
    void step(String value) {
        settings.put("step", value);
    }

    @CommandLine.Option(
            names = "--on-error",
            paramLabel = "stop|bound|fail",
            description =
                    "Stop at a failed call that may matter (default), count it both ways, or count it as a failure.")
    void onError(String value) {
        settings.put("on_error", value);
    }

    @CommandLine.Option(
            names = "--journal",
            paramLabel = "FILE|off",
            description = "Keep and reuse finished calls (default for a program: beside the problem file).")
    void journal(String value) {
        settings.put("journal", value);
    }

    @CommandLine.Option(
            names = "--executor",
            paramLabel = "NAME",
            description = "Where calls run: local (default) or slurm.")
    void executor(String value) {
        settings.put("executor", value);
    }

    public Analysis analysis() {
        return analysis(option -> true);
    }

    /** Returns the analysis with those {@code --set} options whose names the predicate accepts. */
    public Analysis analysis(Predicate<String> applies) {
        Analysis analysis = Analysis.defaults();
        for (Map.Entry<String, String> option : options.entrySet()) {
            if (applies.test(option.getKey())) {
                analysis = analysis.withOption(option.getKey(), Spec.of(option.getValue(), new Place("--set", 0)));
            }
        }
        for (Map.Entry<String, Object> setting : settings.entrySet()) {
            Place flag = new Place("--" + setting.getKey().replace('_', '-'), 0);
            analysis = analysis.with(setting.getKey(), Spec.of(setting.getValue(), flag));
        }
        return analysis;
    }
}
