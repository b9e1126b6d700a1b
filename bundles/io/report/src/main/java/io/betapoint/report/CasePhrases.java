package io.betapoint.report;

import io.betapoint.api.CaseResult;
import io.betapoint.api.CaseResults;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.TargetCheck;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The wording about cases, which the reports share with the text of the commands. */
public final class CasePhrases {
    /** More constants than this would make a table of cases wider than a page. The JSON and the CSV have all. */
    private static final int MAX_COLUMNS = 6;

    private CasePhrases() {}

    /** The constants that have a value in any case, in the order in which they first appear. */
    public static List<String> constants(CaseResults results) {
        return results.cases().stream()
                .flatMap(each -> each.values().keySet().stream())
                .distinct()
                .toList();
    }

    /** The first of the {@link #constants}, as many as a table has room for. */
    public static List<String> columns(CaseResults results) {
        return constants(results).stream().limit(MAX_COLUMNS).toList();
    }

    /** A case's values of these constants, with an empty text where it has none. */
    public static Stream<String> values(CaseResult each, List<String> constants) {
        return constants.stream()
                .map(each.values()::get)
                .map(value -> value == null ? "" : NumberText.significant(value, 6));
    }

    /** The status of a result, or else {@code error} or {@code cancelled}. "Failed" would be read as unsafe. */
    public static String status(CaseResult each) {
        return each.result().isPresent()
                ? each.status().toString()
                : each.error().isPresent() ? "error" : "cancelled";
    }

    /** Such as "3 verified, 1 error". */
    public static String statusCounts(CaseResults results) {
        return results.cases().stream()
                .collect(Collectors.groupingBy(CasePhrases::status, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(each -> NumberText.whole(each.getValue()) + " " + each.getKey())
                .collect(Collectors.joining(", "));
    }

    public static boolean haveTargets(CaseResults results) {
        return results(results).anyMatch(result -> !result.targets().isEmpty());
    }

    /** The verdict on all cases, such as "2 of 4 cases miss the target". The cases must have targets. */
    public static String verdict(CaseResults results) {
        int all = results.cases().size();
        List<Result> missing = results(results)
                .filter(result -> !result.meetsTarget().orElse(true))
                .toList();
        long open = results.cases().stream()
                .filter(each -> each.meetsTarget().isEmpty())
                .count();
        String of = " of " + NumberText.count(all, "case");
        if (!missing.isEmpty()) {
            return NumberText.whole(missing.size()) + of
                    + verb("miss", missing.size(), missing.stream().allMatch(TargetPhrases::isChecked)) + " the target"
                    + (open == 0
                            ? ""
                            : ", and " + NumberText.whole(open) + (open == 1 ? " is" : " are") + " undecided");
        }
        return open > 0
                ? NumberText.whole(open) + of + (open == 1 ? " is" : " are") + " not shown to meet the target"
                : (all == 1 ? "The case" : "All " + NumberText.count(all, "case"))
                        + verb("meet", all, results(results).allMatch(TargetPhrases::isChecked)) + " the target";
    }

    private static String verb(String verb, int subjects, boolean checked) {
        if (checked) {
            return " " + verb + (subjects > 1 ? "" : verb.endsWith("s") ? "es" : "s");
        }
        return (subjects > 1 ? " appear to " : " appears to ") + verb;
    }

    /** Names the governing case. It says so if a case without a reliable figure might govern in its place. */
    public static Optional<String> governing(CaseResults results) {
        return results.governing()
                .map(each -> each.declared().label()
                        + (results.status() == Status.INCONCLUSIVE
                                ? ", unless a case without a reliable figure does"
                                : ""));
    }

    /** The distinct targets of a case. */
    public static String target(CaseResult each) {
        return each.result().stream()
                .flatMap(result -> result.targets().stream())
                .map(check -> NumberText.significant(check.target(), 4))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    /** The notes that all results share, and the reminders of their targets' reference periods. */
    public static List<String> sharedNotes(CaseResults results) {
        Stream<String> shared = results(results)
                .limit(1)
                .flatMap(result -> result.notes().stream())
                .filter(note ->
                        results(results).allMatch(result -> result.notes().contains(note)));
        List<TargetCheck> checks =
                results(results).flatMap(result -> result.targets().stream()).toList();
        return Stream.concat(
                        shared,
                        TargetPhrases.referencePeriods(checks).stream()
                                .map(sentence -> sentence.replaceFirst("\\.$", "")))
                .toList();
    }

    public static String calls(CaseResults results) {
        return ResultPhrases.calls(
                results.calls(),
                results(results).mapToLong(Result::reusedCalls).sum(),
                results(results).mapToLong(Result::gradientCalls).sum(),
                results(results).mapToLong(Result::rounds).sum());
    }

    public static Stream<Result> results(CaseResults results) {
        return results.cases().stream().flatMap(each -> each.result().stream());
    }
}
