package io.betapoint.coordinator.evaluation;

import io.betapoint.api.Names;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Branches;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.StoppedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Keeps an approximate figure from resting on a slope of zero that is not real. Where g is a staircase, the method runs
 * again with its steps taken as rounding. Where it is a plateau, the figure gets a warning.
 */
public final class ZeroSlopeCheck {
    /** Keeps a message to one line. */
    private static final int MAX_NAMES = 4;

    private ZeroSlopeCheck() {}

    public static Estimate around(StandardLimitState g, Names names, SharedRounds rounds, Supplier<Estimate> method) {
        Estimate first = method.get();
        if (first.status() != Status.APPROXIMATE) {
            return first;
        }
        List<String> notes = new ArrayList<>();
        Optional<Warning> plateau = Optional.empty();
        try {
            List<AdaptiveDifferences> outputs = g.differences();
            List<ZeroSlopes.Finding> findings = rounds.inLockstep(outputs.stream()
                    .<Supplier<ZeroSlopes.Finding>>map(
                            output -> () -> output.zeroSlopes().examine(output::precision))
                    .toList());
            for (int k = 0; k < outputs.size(); k++) {
                AdaptiveDifferences output = outputs.get(k);
                ZeroSlopes.Finding finding = findings.get(k);
                String variables = listed(output.zeroSlopes().variables(), names);
                if (finding.shape() == ZeroSlopes.Shape.STAIRCASE) {
                    output.setStepHeight(finding.height());
                    notes.add(String.format(
                            Locale.ROOT,
                            "g had no slope by %s, but changes in steps of about %.3g, so the differences were widened",
                            variables,
                            finding.height()));
                } else if (finding.shape() == ZeroSlopes.Shape.PLATEAU
                        && g.ability(Branches.class).isEmpty()) {
                    plateau = Optional.of(new Warning(
                            "zero-slope",
                            "g has no slope by " + variables + " at the point found, but changes within two standard"
                                    + " deviations of it, as at a coarse load step or another failure mode; use auto"));
                }
            }
        } catch (StoppedException stop) {
            return first.toBuilder()
                    .warning(new Warning(
                            "zero-slope",
                            "a slope of zero could not be checked: "
                                    + stop.warning().message()))
                    .build();
        }
        Estimate.Builder checked = (notes.isEmpty() ? first : method.get()).toBuilder();
        notes.stream().limit(1).forEach(checked::note);
        plateau.ifPresent(checked::warning);
        return checked.build();
    }

    private static String listed(int[] variables, Names names) {
        return Arrays.stream(variables).limit(MAX_NAMES).mapToObj(names::get).collect(Collectors.joining(", "))
                + (variables.length > MAX_NAMES ? " and " + (variables.length - MAX_NAMES) + " more" : "");
    }
}
