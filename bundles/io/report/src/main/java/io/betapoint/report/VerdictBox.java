package io.betapoint.report;

import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.TargetCheck;
import io.betapoint.api.Warning;
import io.betapoint.report.markup.HtmlPage;
import io.betapoint.report.markup.HtmlTable;
import io.betapoint.report.markup.Markup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The box at the top of a page. Its heading and colour say whether the design is safe enough. The main figures follow,
 * and then, set apart, their status and all warnings.
 */
final class VerdictBox {
    /** With more warnings than this, only one of each code is shown, so that the box fits on the first page. */
    private static final int MAX_WARNINGS = 12;

    /** Leaves room for any of our own warnings, but not for the whole log that a failed program may have printed. */
    private static final int MAX_WARNING_LENGTH = 1500;

    private final Status status;
    private final String meaning;
    private final Markup figures = new Markup();
    private final Markup remarks = new Markup();
    private final List<Warning> warnings = new ArrayList<>();
    private String fault = "";
    private Safety safety = Safety.NOT_JUDGED;
    private String verdict = "";
    private boolean checked;

    VerdictBox(Status status, String meaning) {
        this.status = status;
        this.meaning = meaning;
    }

    static Markup tag(Status status) {
        return tag(status.toString(), status.toString());
    }

    static Markup tag(String style, String text) {
        return Markup.of("span", text, "class", "tag " + style);
    }

    /** Returns the label of a result's status. A verified result with warnings gets a label of its own. */
    static Markup tag(Result result) {
        return result.status() == Status.VERIFIED && !result.warnings().isEmpty()
                ? tag("doubted", "verified, with doubt")
                : tag(result.status());
    }

    /** Returns the label of a result's verdict, or nothing if it has no target. */
    static Markup verdictTag(Result result) {
        return result.targets().isEmpty()
                ? new Markup()
                : verdictTag(result.meetsTarget(), TargetPhrases.isChecked(result), TargetPhrases.word(result));
    }

    private static Markup verdictTag(Optional<Boolean> met, boolean checked, String word) {
        return tag(Safety.of(met).style + (checked || met.isEmpty() ? "" : " unchecked"), word);
    }

    /** Formats pf with the mark of its status. */
    static String pf(Result result) {
        return result.pf().isEmpty() ? "none" : markByStatus(result.status(), ResultPhrases.pf(result));
    }

    /** Formats the 95% interval, or returns an empty text if there is none. */
    static String interval(Result result) {
        return result.interval()
                .map(ResultPhrases::interval)
                .map(ends -> markByStatus(result.status(), ends))
                .orElse("");
    }

    static String beta(Result result) {
        String beta = ResultPhrases.beta(result);
        return beta.equals("none") ? beta : markByStatus(result.status(), beta);
    }

    /** Formats the pf without the observations, or returns an empty text if there are none. */
    static String priorPf(Result result) {
        return result.updating()
                .map(update -> markByStatus(update.prior().status(), LifePhrases.priorPf(result)))
                .orElse("");
    }

    /** Formats the service life, or returns an empty text if the problem has no time or no target. */
    static String serviceLife(Result result) {
        return LifePhrases.serviceLife(result)
                .map(life -> markByStatus(result.status(), life))
                .orElse("");
    }

    /** Puts ≈ before an approximate figure, and brackets around an inconclusive one. */
    static String markByStatus(Status status, String figure) {
        return switch (status) {
            case VERIFIED -> figure;
            case APPROXIMATE -> "≈ " + figure;
            case INCONCLUSIVE -> "(" + figure + ")";
        };
    }

    VerdictBox figure(String name, String value) {
        figures.add("div", Markup.of("dt", name).add("dd", value));
        return this;
    }

    /** Adds pf, its interval and beta, with labels that say when they are unchecked or unreliable. */
    VerdictBox figures(Result result) {
        boolean verified = result.status() == Status.VERIFIED;
        String qualifier = verified ? "" : result.status() == Status.APPROXIMATE ? ", unchecked" : ", unreliable";
        LifePhrases.meaning(result).ifPresent(this::remark);
        return figure("Probability of failure pf" + qualifier, pf(result))
                .figure(
                        verified || result.interval().isEmpty()
                                ? "95% interval"
                                : "Method's own 95% interval" + qualifier,
                        result.interval().isPresent() ? interval(result) : "none: error unknown")
                .figure("Reliability index β", beta(result));
    }

    /** Heads the box with a verdict. {@code sampled} says whether sampling the real model has confirmed it. */
    VerdictBox verdict(Safety kind, String words, boolean sampled) {
        safety = kind;
        verdict = words;
        checked = sampled;
        return this;
    }

    /** Heads the box with a result's verdict, if it has a target, and adds the targets. */
    VerdictBox targets(Result result) {
        List<TargetCheck> checks = result.targets();
        if (checks.isEmpty()) {
            return remark("To have this judged, give the problem a target_beta.");
        }
        verdict(Safety.of(result.meetsTarget()), TargetPhrases.verdict(result), TargetPhrases.isChecked(result));
        if (checks.size() == 1) {
            TargetCheck only = checks.get(0);
            figure(
                    "Target β (pf " + NumberText.probability(only.targetPf()) + ")",
                    NumberText.significant(only.target(), 4));
            only.code().ifPresent(code -> remark("The target is that of " + code + "."));
            if (!only.reason().isEmpty()) {
                remark(TargetPhrases.capitalized(only.reason()) + ".");
            }
        } else {
            remarks.add(targetTable(checks));
        }
        TargetPhrases.referencePeriods(checks).forEach(this::remark);
        return this;
    }

    private static Markup targetTable(List<TargetCheck> checks) {
        HtmlTable rows = new HtmlTable("lrlll", "of", "β", "target β", "verdict", "");
        List<TargetCheck> shown = TargetPhrases.worst(checks);
        shown.forEach(check -> rows.row(
                TargetPhrases.subject(check),
                check.beta().isPresent() ? markByStatus(check.status(), TargetPhrases.beta(check)) : "none",
                TargetPhrases.target(check),
                verdictTag(check.met(), TargetPhrases.isChecked(check), TargetPhrases.word(check)),
                check.reason()));
        return rows.table()
                .footnote("The figures above the table are the system's."
                        + (shown.size() < checks.size() ? " It has the worst of " + checks.size() + " targets." : ""));
    }

    VerdictBox remark(String text) {
        remarks.add("p", text);
        return this;
    }

    VerdictBox warnings(List<Warning> more) {
        warnings.addAll(more);
        return this;
    }

    /** Adds to the status a problem that it does not show, such as a sweep that stopped short. */
    VerdictBox fault(String words) {
        fault = words;
        return this;
    }

    HtmlPage page(String kind, ReportedRun run) {
        boolean unanswered = status == Status.INCONCLUSIVE && safety == Safety.NOT_JUDGED;
        String heading = !verdict.isEmpty() ? verdict : unanswered ? "no answer" : "no target to judge by";
        String checking = TargetPhrases.capitalized(status.toString())
                + (!fault.isEmpty()
                        ? ": " + fault
                        : warnings.isEmpty() ? "" : ", with " + NumberText.count(warnings.size(), "warning"));
        Markup box = Markup.of(
                        "h2",
                        TargetPhrases.capitalized(heading)
                                + (safety == Safety.MET && !warnings.isEmpty() ? ", but see the warnings" : ""))
                .add("dl", figures)
                .add(remarks)
                .add("div", Markup.of("h3", checking).add("p", meaning).add(warningList()), "class", "checking");
        String style = (unanswered ? Safety.UNDECIDED : safety).style
                + (safety == Safety.MET && !checked ? " unchecked " : " ")
                + (status == Status.VERIFIED && !warnings.isEmpty() ? "doubted" : status.toString());
        String summary = switch (safety) {
            case MET -> checked ? "target met, " : "target appears met, ";
            case MISSED -> "target or constraint missed, ";
            case UNDECIDED -> "not shown to be safe enough, ";
            case NOT_JUDGED -> "";
        };
        return new HtmlPage(
                "Betapoint report: " + kind,
                run.title,
                summary + status,
                Markup.of("section", box, "class", "verdict " + style));
    }

    /** Lists the warnings. However many there are, each code appears at least once. */
    private Markup warningList() {
        Map<String, List<Warning>> kinds = warnings.stream()
                .collect(Collectors.groupingBy(Warning::code, LinkedHashMap::new, Collectors.toList()));
        Markup items = new Markup();
        kinds.forEach((code, same) -> {
            int shown = warnings.size() <= MAX_WARNINGS ? same.size() : 1;
            String others = same.size() > shown
                    ? " There are " + NumberText.whole(same.size() - shown) + " more of this kind."
                    : "";
            same.subList(0, shown)
                    .forEach(warning -> items.add(
                            "li",
                            Markup.of("strong", "Warning (" + code + "): ")
                                    .text(Markup.clip(warning.message(), MAX_WARNING_LENGTH) + "." + others)));
        });
        return items.isEmpty() ? items : Markup.of("ul", items, "class", "warnings");
    }
}
