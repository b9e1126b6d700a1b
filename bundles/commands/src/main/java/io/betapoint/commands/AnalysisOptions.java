package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import picocli.CommandLine;

/** The settings of an analysis. They stay text here, so that they are checked just as a file's are. */
final class AnalysisOptions {
    private final Map<String, Object> given = new LinkedHashMap<>();

    @CommandLine.Option(names = "--reduce", paramLabel = "NAME", description = "Run the method on fewer variables.")
    void reduce(String value) {
        given.put("reduce", value);
    }

    @CommandLine.Option(names = "--solver", paramLabel = "NAME", description = "The design-point search.")
    void solver(String value) {
        given.put("solver", value);
    }

    @CommandLine.Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "An option of the method, reduction or solver; see 'betapoint list'.")
    Map<String, String> options = new LinkedHashMap<>();

    @CommandLine.Option(names = "--samples", paramLabel = "N", description = "Take exactly N samples, such as 1e7.")
    void samples(String value) {
        given.put("samples", value);
    }

    @CommandLine.Option(
            names = "--cov",
            paramLabel = "X",
            description = "Sample until pf has this coefficient of variation (default 0.025).")
    void cov(String value) {
        given.put("cov", value);
    }

    @CommandLine.Option(names = "--max-calls", paramLabel = "N", description = "Never call the model more often.")
    void maxCalls(String value) {
        given.put("max_calls", value);
    }

    @CommandLine.Option(names = "--seed", paramLabel = "N", description = "The random seed (default 1).")
    void seed(String value) {
        given.put("seed", value);
    }

    @CommandLine.Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads for sampling (default: all cores). The result does not depend on it.")
    void threads(String value) {
        given.put("threads", value);
    }

    @CommandLine.Option(names = "--black-box", description = "Use the model's values only, and no exact derivatives.")
    void blackBox(boolean value) {
        given.put("black_box", value);
    }

    @CommandLine.Option(
            names = "--sensitivities",
            description = "Give the derivatives of beta and pf by each mean, std and constant.")
    void sensitivities(boolean value) {
        given.put("sensitivities", value);
    }

    Analysis analysis() {
        return analysis(option -> true);
    }

    /** The analysis with only some of the {@code --set} options. */
    Analysis analysis(Predicate<String> applies) {
        Analysis analysis = Analysis.defaults();
        for (Map.Entry<String, String> option : options.entrySet()) {
            if (applies.test(option.getKey())) {
                analysis = analysis.withOption(option.getKey(), Spec.of(option.getValue(), new Place("--set", 0)));
            }
        }
        for (Map.Entry<String, Object> setting : given.entrySet()) {
            Place flag = new Place("--" + setting.getKey().replace('_', '-'), 0);
            analysis = analysis.with(setting.getKey(), Spec.of(setting.getValue(), flag));
        }
        return analysis;
    }
}
