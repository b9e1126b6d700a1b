package io.betapoint.model.dakota;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.model.ModelScope;
import io.betapoint.api.model.Reply;
import io.betapoint.numerics.Digest;
import io.betapoint.programs.CallFailure;
import io.betapoint.programs.CallFolder;
import io.betapoint.programs.ProgramModel;
import io.betapoint.programs.ProgramProtocol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Dakota's protocol: a parameters file goes in, and a results file comes back. */
final class DakotaProtocol implements ProgramProtocol {
    /**
     * Higher statuses mean death by a signal, or are 255. Dakota stops at those, and reads the results after any other.
     */
    private static final int MAX_ACCEPTED_STATUS = 128;

    private final DakotaParametersWriter parameters;
    private final DakotaResultsParser results;
    private final Path parametersPath;
    private final Path resultsPath;
    private final Spec resultsSetting;
    private final boolean hasGradients;
    private final boolean verbatim;
    private final DakotaResponses responses;
    private final DakotaVariables variables;
    private final int dimension;
    private final AtomicLong evaluations = new AtomicLong();

    DakotaProtocol(Spec mapping, ModelScope scope) {
        Map<String, Spec> settings = ProgramModel.settings(
                mapping,
                "responses",
                "variables",
                "array_labels",
                "integers",
                "metadata",
                "gradients",
                "aprepro",
                "labeled",
                "verbatim",
                "analysis_components",
                "parameters_file",
                "results_file");
        responses = DakotaResponses.of(settings.get("responses"), mapping);
        List<String> metadata = settings.getOrDefault("metadata", Spec.of(List.of())).list("metadata").stream()
                .map(label -> DakotaResponses.requireLabel(label.text("a label"), label))
                .toList();
        variables = new DakotaVariables(settings, scope);
        dimension = scope.variables().size();
        hasGradients = flag(settings, "gradients");
        verbatim = flag(settings, "verbatim");
        parameters = new DakotaParametersWriter(settings, variables, responses.labels(), metadata);
        results = new DakotaResultsParser(responses.labels(), metadata.size(), flag(settings, "labeled"));
        resultsSetting = settings.getOrDefault("results_file", Spec.of("results.out", mapping.place()));
        resultsPath = ProgramModel.file(resultsSetting, "results_file");
        parametersPath =
                ProgramModel.file(settings.getOrDefault("parameters_file", Spec.of("params.in")), "parameters_file");
        if (parametersPath.equals(resultsPath)) {
            throw resultsSetting.error("parameters_file and results_file are both " + resultsPath + "; rename one");
        }
    }

    private static boolean flag(Map<String, Spec> settings, String key) {
        return settings.getOrDefault(key, Spec.of(false)).flag(key);
    }

    @Override
    public Names outputs() {
        return responses.outputs();
    }

    @Override
    public String digest() {
        return new Digest()
                .add(parameters.digest(dimension))
                .add(parametersPath.toString())
                .add(resultsPath.toString())
                .add(Boolean.toString(verbatim))
                .text();
    }

    @Override
    public List<Integer> variables() {
        return variables.random();
    }

    @Override
    public boolean hasGradients() {
        return hasGradients;
    }

    @Override
    public Map<Path, Spec> results() {
        return Map.of(resultsPath, resultsSetting);
    }

    @Override
    public void ask(double[] x, boolean gradients, CallFolder folder, ProcessBuilder process) throws IOException {
        Files.writeString(folder.create(parametersPath), parameters.text(x, gradients, evaluations.incrementAndGet()));
        folder.create(resultsPath);
        // Pass relative names, since few drivers quote their arguments and the folder's path may contain a space.
        String in = parametersPath.toString();
        String out = resultsPath.toString();
        Stream<String> given = process.command().stream()
                .map(word -> word.replace("{PARAMETERS}", in).replace("{RESULTS}", out));
        process.command(Stream.concat(given, verbatim ? Stream.empty() : Stream.of(in, out))
                .toList());
        process.environment().put("DAKOTA_PARAMETERS_FILE", in);
        process.environment().put("DAKOTA_RESULTS_FILE", out);
    }

    @Override
    public boolean accepts(int status) {
        return status >= 0 && status <= MAX_ACCEPTED_STATUS;
    }

    @Override
    public Reply answer(boolean gradients, CallFolder folder) throws IOException, CallFailure {
        String text = folder.read(resultsPath);
        try {
            Reply reply = results.read(
                    text,
                    gradients ? variables.random().size() : 0,
                    variables.all().size());
            return reply.withGradients(
                    Arrays.stream(reply.gradients()).map(variables::byVariable).toArray(double[][]::new));
        } catch (CallFailure e) {
            throw new CallFailure("in " + resultsPath + ", " + e.getMessage());
        }
    }
}
