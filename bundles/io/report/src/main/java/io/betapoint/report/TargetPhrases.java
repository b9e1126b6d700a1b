package io.betapoint.report;

import io.betapoint.api.CodeTarget;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.TargetCheck;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The wording of the verdict against the targets, which the reports share with the text of the commands. */
public final class TargetPhrases {
    /** Keeps a table of targets within a screen, and the box of a report on its first page. */
    private static final int MAX_TARGETS = 12;

    private TargetPhrases() {}

    public static String capitalized(String words) {
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    /** All targets in their order if they fit in a table, and otherwise the missed and undecided ones first. */
    public static List<TargetCheck> worst(List<TargetCheck> checks) {
        return checks.size() <= MAX_TARGETS
                ? checks
                : checks.stream()
                        .sorted(Comparator.comparingInt((TargetCheck check) ->
                                        check.met().map(met -> met ? 2 : 0).orElse(1))
                                .thenComparingDouble(check -> check.beta().orElse(Double.NaN) - check.target()))
                        .limit(MAX_TARGETS)
                        .toList();
    }

    /** The verdict on all of a result's targets, such as "misses the target". The result must have a target. */
    public static String verdict(Result result) {
        String targets = result.targets().size() == 1 ? "the target" : "all targets";
        return result.meetsTarget()
                .map(met ->
                        (isChecked(result) ? (met ? "meets " : "misses ") : "appears to " + (met ? "meet " : "miss "))
                                + (met || result.targets().size() == 1 ? targets : "a target"))
                .orElse("not shown to meet " + targets);
    }

    /** Whether the figures that decide the verdict were sampled on the real model. */
    static boolean isChecked(Result result) {
        return result.meetsTarget().orElse(false)
                ? result.targets().stream().allMatch(TargetPhrases::isChecked)
                : result.targets().stream().anyMatch(check -> !check.met().orElse(true) && isChecked(check));
    }

    static boolean isChecked(TargetCheck check) {
        return check.status() == Status.VERIFIED;
    }

    /** The verdict in a word or two for a table's cell. Empty if the result has no target. */
    public static String word(Result result) {
        return result.targets().isEmpty() ? "" : word(result.meetsTarget(), isChecked(result));
    }

    public static String word(TargetCheck check) {
        return word(check.met(), isChecked(check));
    }

    private static String word(Optional<Boolean> met, boolean checked) {
        return met.map(yes -> (yes ? "met" : "missed") + (checked ? "" : ", unchecked"))
                .orElse("undecided");
    }

    /** Names what a target applies to. */
    public static String subject(TargetCheck check) {
        return check.limitState().orElse("the system");
    }

    /** The target's beta, followed by its class and reference period if it has them. */
    public static String target(TargetCheck check) {
        return NumberText.significant(check.target(), 4)
                + check.code().map(code -> ", " + code).orElse("");
    }

    /** The beta that was compared with a target. */
    public static String beta(TargetCheck check) {
        return check.beta().isEmpty()
                ? "none"
                : (check.isBound() ? "> " : "") + NumberText.fixed(check.beta().getAsDouble(), 3);
    }

    /** For each reference period of the named targets, a reminder that the figure must be for the same time. */
    public static List<String> referencePeriods(List<TargetCheck> checks) {
        return checks.stream()
                .flatMap(check -> check.code().stream())
                .map(CodeTarget::referencePeriod)
                .distinct()
                .map(years -> "A target for " + NumberText.count(years, "year")
                        + " applies only if the loads, or the time analysed, are for that period.")
                .toList();
    }
}
