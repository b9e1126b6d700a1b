package io.betapoint.commands.text;

import io.betapoint.api.Result;
import io.betapoint.api.TargetCheck;
import io.betapoint.report.TargetPhrases;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Prints a result's verdict against its targets. */
final class TargetText {
    private TargetText() {}

    /** Prints one line for a single target, a table for several, and nothing if there is none. */
    static void write(Result result, PrintWriter out) {
        List<TargetCheck> checks = result.targets();
        if (checks.isEmpty()) {
            return;
        }
        String verdict = TargetPhrases.verdict(result);
        out.println();
        out.print("  " + verdict.substring(0, 1).toUpperCase(Locale.ROOT) + verdict.substring(1));
        if (checks.size() == 1) {
            TargetCheck only = checks.get(0);
            out.println(" beta of " + TargetPhrases.target(only)
                    + (only.reason().isEmpty() ? "" : ": " + only.reason()) + ".");
        } else {
            out.println(".");
            TextTable table = new TextTable("lrlll").row("of", "beta", "verdict", "target");
            checks.forEach(check -> table.row(
                    TargetPhrases.subject(check),
                    TargetPhrases.beta(check),
                    TargetPhrases.word(check),
                    TargetPhrases.target(check),
                    check.reason().isEmpty() ? "" : "(" + check.reason() + ")"));
            table.write(out);
        }
        TargetPhrases.referencePeriods(checks).forEach(sentence -> out.println("  " + sentence));
    }
}
