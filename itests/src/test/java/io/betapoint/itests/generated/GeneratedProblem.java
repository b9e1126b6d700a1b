package io.betapoint.itests.generated;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * A numbered problem with several failure modes in series, written as one formula, whose pf is known exactly. The modes
 * fall into groups that share no variable, so pf = 1 - prod(1 - pf of a group).
 *
 * <p>Any change to the random choices, here or in the groups, gives every number another problem.
 */
record GeneratedProblem(long number, Map<String, Marginal> variables, List<ModeGroup> groups, List<String> shapes) {
    static final int MAX_VARIABLES = 200;
    private static final int MAX_MODES = 6;

    /** Real designs have checks that are far from governing, and those should cost few calls. */
    private static final double NEGLIGIBLE_MODE_SHARE = 0.2;

    static GeneratedProblem of(long number) {
        return generate(number, 1e-7, 1e-2);
    }

    /** The same shapes and variables, with capacities sized for about this pf. */
    static GeneratedProblem withPf(long number, double pf) {
        return generate(number, pf, pf);
    }

    private static GeneratedProblem generate(long number, double minPf, double maxPf) {
        Draft draft = new Draft(number);
        int modes = Math.min(draft.integer(2, MAX_MODES), draft.integer(2, MAX_MODES));
        Deque<Double> targets = targets(draft, modes, draft.logBetween(minPf, maxPf));
        // One variable of each mode is kept back for its load.
        int perMode = (int) draft.logBetween(2, 1.5 * MAX_VARIABLES / modes);
        int size = Math.min(perMode, MAX_VARIABLES / modes - 1);
        List<ModeGroup> groups = new ArrayList<>();
        while (!targets.isEmpty()) {
            groups.add(group(draft, targets, size));
        }
        return new GeneratedProblem(number, draft.variables(), groups, draft.shapes());
    }

    /** Divides pf among the modes. All but the negligible ones are within a factor of 20 of each other. */
    private static Deque<Double> targets(Draft draft, int modes, double pf) {
        List<Double> weights = new ArrayList<>();
        for (int k = 0; k < modes; k++) {
            boolean negligible = k >= 2 && draft.chance(NEGLIGIBLE_MODE_SHARE);
            weights.add(draft.integer(0, k), negligible ? draft.logBetween(1e-4, 1e-2) : draft.logBetween(0.05, 1));
        }
        double sum = weights.stream().mapToDouble(Double::doubleValue).sum();
        return new ArrayDeque<>(
                weights.stream().map(weight -> pf * weight / sum).toList());
    }

    /** Takes one or more of the targets and makes a group of them. */
    private static ModeGroup group(Draft draft, Deque<Double> targets, int size) {
        if (targets.size() >= 2 && draft.chance(0.45)) {
            if (draft.chance(0.4)) {
                return LinearResponses.seriesPair(
                        draft, targets.remove(), targets.remove(), draft.integer(size, 2 * size));
            }
            List<Double> shared = new ArrayList<>();
            for (int left = draft.integer(2, targets.size()); left > 0; left--) {
                shared.add(targets.remove());
            }
            return LoadedMembers.generate(draft, shared, size);
        }
        double target = targets.remove();
        return switch (draft.integer(1, 9)) {
            case 1 -> LinearResponses.parallelPair(draft, target, size);
            case 2 -> LinearResponses.twoSided(draft, target, size);
            case 3, 4 -> LinearResponses.resultant(draft, target, size);
            default -> LoadedMembers.generate(draft, List.of(target), size);
        };
    }

    double pf() {
        return groups.stream().mapToDouble(ModeGroup::pf).reduce(0, Draft::either);
    }

    String formula() {
        return groups.stream().flatMap(group -> group.margins().stream()).collect(joining(", ", "min(", ")"));
    }

    String description() {
        return variables.size() + " variables: " + String.join("; ", shapes);
    }

    Path write(Path file) throws IOException {
        String declarations = variables.entrySet().stream()
                .map(variable -> "    \"%s\": %s"
                        .formatted(variable.getKey(), variable.getValue().json()))
                .collect(joining(",\n"));
        return Files.writeString(
                file, """
                {
                  "name": "Generated problem %s, exact pf %s, %s",
                  "variables": {
                %s
                  },
                  "limit_state": "%s",
                  "analysis": {"seed": %s}
                }
                """.formatted(number, Draft.round(pf()), description(), declarations, formula(), number));
    }
}
