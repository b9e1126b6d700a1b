package io.betapoint.report;

import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.report.markup.HtmlPage;
import io.betapoint.report.markup.Markup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The box at the top of a page, with the status, the main figures and all warnings. */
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

    /** Formats pf with the mark of its status. A bound, or a pf of 0, is given as the interval's upper end. */
    static String pf(Result result) {
        if (result.pf().isEmpty()) {
            return "none";
        }
        double pf = result.pf().getAsDouble();
        Optional<Interval> bound =
                result.interval().filter(ends -> pf == 0 || result.bound().isPresent());
        return markByStatus(
                result.status(),
                bound.map(ends -> "< " + NumberText.probability(ends.upper())).orElse(NumberText.probability(pf)));
    }

    /** Formats the 95% interval, or returns an empty text if there is none. */
    static String interval(Result result) {
        return result.interval()
                .map(ResultPhrases::interval)
                .map(ends -> markByStatus(result.status(), ends))
                .orElse("");
    }

    static String beta(Result result) {
        return ResultPhrases.betaBound(result)
                .or(() -> result.beta().stream()
                        .mapToObj(beta -> NumberText.fixed(beta, 3))
                        .findFirst())
                .map(beta -> markByStatus(result.status(), beta))
                .orElse("none");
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
        boolean checked = result.status() == Status.VERIFIED;
        String qualifier = checked ? "" : result.status() == Status.APPROXIMATE ? ", unchecked" : ", unreliable";
        return figure("Probability of failure pf" + qualifier, pf(result))
                .figure(
                        checked || result.interval().isEmpty()
                                ? "95% interval"
                                : "Method's own 95% interval" + qualifier,
                        result.interval().isPresent() ? interval(result) : "none: error unknown")
                .figure("Reliability index β", beta(result));
    }

    VerdictBox remark(String text) {
        remarks.add("p", text);
        return this;
    }

    VerdictBox warnings(List<Warning> more) {
        warnings.addAll(more);
        return this;
    }

    /** Adds to the heading a problem that the status does not show, such as a violated constraint. */
    VerdictBox fault(String words) {
        fault = words;
        return this;
    }

    HtmlPage page(String kind, ReportedRun run) {
        String word = status.toString();
        String heading = word.substring(0, 1).toUpperCase(Locale.ROOT)
                + word.substring(1)
                + (!fault.isEmpty()
                        ? ": " + fault
                        : warnings.isEmpty() ? "" : ", with " + NumberText.count(warnings.size(), "warning"));
        String style = status == Status.INCONCLUSIVE
                ? word
                : !fault.isEmpty() ? "violated" : status == Status.VERIFIED && !warnings.isEmpty() ? "doubted" : word;
        Markup box = Markup.of("h2", heading)
                .add("p", meaning)
                .add("dl", figures)
                .add(remarks)
                .add(warningList());
        return new HtmlPage(
                "Betapoint report: " + kind, run.title, status, Markup.of("section", box, "class", "verdict " + style));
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
