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
 * What a response label stands for.
 *
 * @param name a limit state or a deterministic constraint; empty for the problem as a whole
 */
record Quantity(String label, Kind kind, String name) {
    enum Kind {
        BETA,
        PF,
        OBJECTIVE,
        CONSTRAINT
    }

    static List<Quantity> of(Problem problem, List<Request.Wanted> responses) {
        Map<String, Quantity> known = new LinkedHashMap<>();
        Consumer<Quantity> add = quantity -> known.putIfAbsent(quantity.label(), quantity);
        add.accept(new Quantity("beta", Kind.BETA, ""));
        add.accept(new Quantity("pf", Kind.PF, ""));
        problem.goal().objective().ifPresent(any -> add.accept(new Quantity("objective", Kind.OBJECTIVE, "")));
        for (String name : problem.limitStates()) {
            add.accept(new Quantity("beta_" + name, Kind.BETA, name));
            add.accept(new Quantity("pf_" + name, Kind.PF, name));
        }
        problem.goal().constraints().keySet().forEach(name -> add.accept(new Quantity(name, Kind.CONSTRAINT, name)));
        List<String> unlabelled = unlabelled(problem, responses.size());
        return IntStream.range(0, responses.size())
                .mapToObj(k -> {
                    Request.Wanted wanted = responses.get(k);
                    String label =
                            wanted.label().isEmpty() && !unlabelled.isEmpty() ? unlabelled.get(k) : wanted.label();
                    return Optional.ofNullable(known.get(label))
                            .orElseThrow(() -> new BadInputException(
                                    wanted.place(),
                                    (label.isEmpty()
                                                    ? "the response has no label"
                                                    : "there is no response " + Spelling.quote(label))
                                            + "; give Dakota's responses descriptors from "
                                            + String.join(", ", known.keySet())));
                })
                .toList();
    }

    /** Old files have no labels. One response is then beta, and a full set is in the order of an optimization. */
    private static List<String> unlabelled(Problem problem, int count) {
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
