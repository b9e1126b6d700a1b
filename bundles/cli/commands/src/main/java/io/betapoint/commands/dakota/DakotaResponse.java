package io.betapoint.commands.dakota;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Problem;
import io.betapoint.api.Spelling;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Study;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The quantity that the label of one of Dakota's responses stands for.
 *
 * @param name the limit state or deterministic constraint, or empty for the problem as a whole
 */
record DakotaResponse(String label, Kind kind, String name) {
    /** The labels that Dakota gives to responses without descriptors. */
    private static final Pattern DEFAULT_LABEL =
            Pattern.compile("obj_fn|(response_fn|obj_fn|nln_ineq_con|nln_eq_con|least_sq_term)_\\d+");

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
        List<String> unnamed = responses.stream()
                .map(EvaluationRequest.ActiveSetEntry::label)
                .filter(label -> !known.containsKey(label) && isDefault(label))
                .toList();
        Iterator<String> meanings = meanings(problem, unnamed).iterator();
        List<DakotaResponse> resolved = new ArrayList<>();
        for (EvaluationRequest.ActiveSetEntry entry : responses) {
            String label = entry.label();
            DakotaResponse meant = known.get(unnamed.contains(label) && meanings.hasNext() ? meanings.next() : label);
            if (meant == null) {
                throw new BadInputException(
                        entry.place(),
                        whyUnknown(label) + "; give Dakota's responses descriptors from "
                                + String.join(", ", known.keySet()));
            }
            // Dakota's setting labeled demands its own label back.
            resolved.add(label.isEmpty() ? meant : new DakotaResponse(label, meant.kind(), meant.name()));
        }
        return resolved;
    }

    private static boolean isDefault(String label) {
        return label.isEmpty() || DEFAULT_LABEL.matcher(label).matches();
    }

    private static String whyUnknown(String label) {
        if (!isDefault(label)) {
            return "there is no response " + Spelling.quote(label);
        }
        return label.isEmpty()
                ? "the response has no label"
                : Spelling.quote(label) + " is a default label, and the number of responses does not show its meaning";
    }

    /**
     * Returns what responses without descriptors stand for, or nothing if that is unclear. A full set is the objective,
     * the beta of each limit state, and then the deterministic constraints. Dakota's obj_fn is the objective, and a
     * single response besides that is beta.
     */
    private static List<String> meanings(Problem problem, List<String> labels) {
        boolean hasObjective = problem.goal().objective().isPresent();
        if (hasObjective && labels.size() <= 2 && labels.indexOf("obj_fn") == 0) {
            return List.of("objective", "beta");
        }
        if (labels.size() == 1) {
            return List.of("beta");
        }
        List<String> all = new ArrayList<>(hasObjective ? List.of("objective") : List.of());
        problem.limitStates().forEach(name -> all.add("beta_" + name));
        all.addAll(problem.goal().constraints().keySet());
        return labels.size() == all.size() && (hasObjective || !labels.contains("obj_fn")) ? all : List.of();
    }

    /** The descriptor that names this quantity, whatever label Dakota has for it. */
    String descriptor() {
        String quantity = kind.name().toLowerCase(Locale.ROOT);
        return kind == Kind.CONSTRAINT ? name : name.isEmpty() ? quantity : quantity + "_" + name;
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
