package io.betapoint.commands.text;

import io.betapoint.api.Case;
import io.betapoint.api.CaseResult;
import io.betapoint.api.CaseResults;
import io.betapoint.api.Result;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.report.CasePhrases;
import io.betapoint.report.LifePhrases;
import io.betapoint.report.NumberText;
import io.betapoint.report.ResultPhrases;
import io.betapoint.report.TargetPhrases;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints the cases of a problem as a table, with the verdict on all of them and the case that governs. */
public final class CasesText {
    /** About a screen of warnings. The JSON has them all. */
    private static final int MAX_WARNINGS = 20;

    private CasesText() {}

    public static void write(String title, CaseResults results, PrintWriter out) {
        out.println(title + ": " + NumberText.count(results.cases().size(), "case") + " by " + results.method());
        out.println();
        List<String> constants = CasePhrases.columns(results);
        boolean targets = CasePhrases.haveTargets(results);
        TextTable table = new TextTable("l" + "r".repeat(constants.size()) + "rrlrrlrl")
                .row(cells(
                        "case",
                        constants.stream(),
                        "pf",
                        "beta",
                        CasePhrases.results(results)
                                        .anyMatch(result -> result.interval().isPresent())
                                ? "95% interval"
                                : "",
                        LifePhrases.serviceLifeHeading(CasePhrases.results(results)),
                        "calls",
                        "status",
                        targets ? "target" : "",
                        targets ? "verdict" : ""));
        for (CaseResult each : results.cases()) {
            Optional<Result> result = each.result();
            table.row(cells(
                    each.declared().label(),
                    CasePhrases.values(each, constants),
                    result.map(ResultPhrases::pf).orElse(""),
                    result.map(ResultPhrases::beta).orElse(""),
                    result.flatMap(Result::interval)
                            .map(ResultPhrases::interval)
                            .orElse(""),
                    result.flatMap(LifePhrases::serviceLife).orElse(""),
                    result.map(found -> NumberText.whole(found.calls())).orElse(""),
                    CasePhrases.status(each),
                    CasePhrases.target(each),
                    result.map(TargetPhrases::word).orElse("")));
        }
        table.write(out);
        out.println();
        if (targets) {
            out.println("  " + CasePhrases.verdict(results) + ".");
            out.println();
        }
        LifePhrases.meaning(CasePhrases.results(results).toList()).ifPresent(sentence -> out.println("  " + sentence));
        new TextTable("ll")
                .row("governing", CasePhrases.governing(results).orElse("none"))
                .row("status", results.status() + ": " + CasePhrases.statusCounts(results))
                .row("calls", CasePhrases.calls(results))
                .write(out);
        writeRemarks(results.warnings(), List.of(), results, out);
    }

    /** Prints the cases as {@code check} has understood them. */
    public static void writeDeclared(List<Case> cases, PrintWriter out) {
        List<String> constants = cases.stream()
                .flatMap(each -> each.values().keySet().stream())
                .distinct()
                .toList();
        out.println();
        out.println(NumberText.count(cases.size(), "valid case") + ", of which the first is shown above:");
        TextTable table = new TextTable("l" + "r".repeat(constants.size() + 1))
                .row(cells("case", constants.stream(), "case weight"));
        cases.forEach(each -> table.row(cells(
                each.label(),
                constants.stream().map(each.values()::get).map(CasesText::asWritten),
                NumberText.significant(each.weight(), 6))));
        table.write(out);
    }

    private static String asWritten(@Nullable Spec value) {
        if (value == null) {
            return "";
        }
        return value.isList() ? "a list of " + value.list("").size() : value.text("");
    }

    static String[] cells(String label, Stream<String> values, String... figures) {
        return Stream.of(Stream.of(label), values, Stream.of(figures))
                .flatMap(Function.identity())
                .toArray(String[]::new);
    }

    /** Prints the warnings and notes of a whole run, and the notes that its cases share. */
    static void writeRemarks(List<Warning> warnings, List<String> notes, CaseResults results, PrintWriter out) {
        List<String> allNotes = new ArrayList<>(notes);
        allNotes.addAll(CasePhrases.sharedNotes(results));
        if (warnings.size() > MAX_WARNINGS) {
            allNotes.add(0, "--json has " + NumberText.count(warnings.size() - MAX_WARNINGS, "more warning"));
        }
        RemarksText.write(warnings.stream().limit(MAX_WARNINGS).toList(), allNotes, out);
    }
}
