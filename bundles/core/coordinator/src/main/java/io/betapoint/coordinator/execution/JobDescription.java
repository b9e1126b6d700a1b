package io.betapoint.coordinator.execution;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.coordinator.journal.ModelIdentity;
import io.betapoint.coordinator.journal.SpecText;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * All that a worker needs to rebuild the problem that the analysis began with.
 *
 * @param folders the folder in which each run of a program gets its working directory
 * @param identity the model's identity, which the worker must find unchanged
 */
public record JobDescription(Problem problem, Path folders, Map<String, String> identity) {

    private static final String HEADER = "betapoint-job 2\n";

    /** Follows the text of a job whose requests each name a design. */
    private static final String OF_DESIGNS = "\nat many designs";

    static String ofDesigns(String text) {
        return text + OF_DESIGNS;
    }

    /** Leaves out the analysis's settings, so that a restart with other settings still finds its earlier replies. */
    public String text() {
        Map<String, Object> definition = ModelIdentity.definitionOfG(problem);
        // A worker has another working directory.
        definition.put("directory", problem.directory().toAbsolutePath().normalize());
        return HEADER + SpecText.of(List.of(definition, folders, new TreeMap<>(identity)));
    }

    public static JobDescription parse(String text) {
        if (!text.startsWith(HEADER)) {
            throw new BetapointException("the job was written by another version of Betapoint");
        }
        int end = text.length() - (text.endsWith(OF_DESIGNS) ? OF_DESIGNS.length() : 0);
        List<Spec> parts = SpecText.parse(text.substring(HEADER.length(), end)).list("a job");
        Map<String, String> identity = new TreeMap<>();
        parts.get(2).mapping("identity").forEach((part, digest) -> identity.put(part, digest.text(part)));
        return new JobDescription(
                Problem.fromSpec(parts.get(0)), Path.of(parts.get(1).text("folders")), identity);
    }
}
