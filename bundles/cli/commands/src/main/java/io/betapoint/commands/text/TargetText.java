package io.betapoint.commands.text;

import io.betapoint.api.Result;
import io.betapoint.api.TargetCheck;
import io.betapoint.report.TargetPhrases;
import java.io.PrintWriter;
import java.util.List;

/** Prints a result's verdict against its targets. */
final class TargetText {
    private TargetText() {}

    /** Prints one line for a single target, a table for several, and nothing if there is none. */
    static void write(Result result, PrintWriter out) {
        List<TargetCheck> checks = result.targets();
        if (checks.isEmpty()) {
            return;
        }
        out.println();
        out.print("  " + TargetPhrases.capitalized(TargetPhrases.verdict(result)));
        if (checks.size() == 1) {
            TargetCheck only = checks.get(0);
            out.println(" beta of " + TargetPhrases.target(only)
                    + (only.reason().isEmpty() ? "" : ": " + only.reason()) + ".");
        } else {
            List<TargetCheck> shown = TargetPhrases.worst(checks);
            out.println(shown.size() < checks.size() ? "; these are the worst of " + checks.size() + "." : ".");
            TextTable table = new TextTable("lrlll").row("of", "beta", "verdict", "target");
            shown.forEach(check -> table.row(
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
