package io.betapoint.commands.dakota;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Problem;
import io.betapoint.api.Spelling;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Study;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The quantity that the label of one of Dakota's responses stands for.
 *
 * @param name the limit state or deterministic constraint, or empty for the problem as a whole
 */
record DakotaResponse(String label, Kind kind, String name) {
    enum Kind {
        BETA,
        PF,
        OBJECTIVE,
        CONSTRAINT
    }

    static List<DakotaResponse> of(Problem problem, List<EvaluationRequest.ActiveSetEntry> responses) {
        Map<String, DakotaResponse> known = new LinkedHashMap<>();
        Consumer<DakotaResponse> add = response -> known.putIfAbsent(response.label(), response);
        add.accept(new DakotaResponse("beta", Kind.BETA, ""));
        add.accept(new DakotaResponse("pf", Kind.PF, ""));
        problem.goal().objective().ifPresent(any -> add.accept(new DakotaResponse("objective", Kind.OBJECTIVE, "")));
        for (String name : problem.limitStates()) {
            add.accept(new DakotaResponse("beta_" + name, Kind.BETA, name));
            add.accept(new DakotaResponse("pf_" + name, Kind.PF, name));
        }
        problem.goal()
                .constraints()
                .keySet()
                .forEach(name -> add.accept(new DakotaResponse(name, Kind.CONSTRAINT, name)));
        List<String> defaults = defaultLabels(problem, responses.size());
        return IntStream.range(0, responses.size())
                .mapToObj(k -> {
                    EvaluationRequest.ActiveSetEntry entry = responses.get(k);
                    String label = entry.label().isEmpty() && !defaults.isEmpty() ? defaults.get(k) : entry.label();
                    return Optional.ofNullable(known.get(label))
                            .orElseThrow(() -> new BadInputException(
                                    entry.place(),
                                    (label.isEmpty()
                                                    ? "the response has no label"
                                                    : "there is no response " + Spelling.quote(label))
                                            + "; give Dakota's responses descriptors from "
                                            + String.join(", ", known.keySet())));
                })
                .toList();
    }

    /**
     * Returns the labels to assume for a file that has none. A single response is beta. A full set is the objective,
     * the beta of each limit state, and then the deterministic constraints. Any other count has no default.
     */
    private static List<String> defaultLabels(Problem problem, int count) {
        List<String> all = new ArrayList<>();
        problem.goal().objective().ifPresent(any -> all.add("objective"));
        problem.limitStates().forEach(name -> all.add("beta_" + name));
        all.addAll(problem.goal().constraints().keySet());
        return count == 1 ? List.of("beta") : count == all.size() ? all : List.of();
    }

    boolean isProbabilistic() {
        return kind == Kind.BETA || kind == Kind.PF;
    }

    Response in(Study study) {
        return kind == Kind.OBJECTIVE
                ? study.objective().orElseThrow()
                : Objects.requireNonNull(study.constraints().get(name));
    }
}
