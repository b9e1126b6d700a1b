package io.betapoint.report;

import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.report.markup.Markup;
import io.betapoint.report.markup.Page;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The box at the top of a page: how far to trust it, its figures, and every reason for doubt. */
final class Verdict {
    private static final int MOST_WARNINGS = 12;
    private static final int LONGEST_WARNING = 1500;

    private final Status status;
    private final String meaning;
    private final Markup figures = new Markup();
    private final Markup remarks = new Markup();
    private final List<Warning> warnings = new ArrayList<>();
    private String fault = "";

    Verdict(Status status, String meaning) {
        this.status = status;
        this.meaning = meaning;
    }

    static Markup tag(Status status) {
        return tag(status.toString(), status.toString());
    }

    static Markup tag(String style, String text) {
        return Markup.of("span", text, "class", "tag " + style);
    }

    /** A verified figure with a warning does not look like one without. */
    static Markup tag(Result result) {
        return result.status() == Status.VERIFIED && !result.warnings().isEmpty()
                ? tag("doubted", "verified, with doubt")
                : tag(result.status());
    }

    /** The figure with the sign of how it is known. Where no failure was seen there is only a bound. */
    static String pf(Result result) {
        if (result.pf().isEmpty()) {
            return "none";
        }
        double pf = result.pf().getAsDouble();
        Optional<Interval> bound = result.interval().filter(ends -> pf == 0);
        return marked(
                result.status(),
                bound.map(ends -> "< " + Numbers.probability(ends.upper())).orElse(Numbers.probability(pf)));
    }

    /** Empty where there is none. */
    static String interval(Result result) {
        return result.interval()
                .map(Wording::interval)
                .map(ends -> marked(result.status(), ends))
                .orElse("");
    }

    static String beta(Result result) {
        return result.beta().isPresent()
                ? marked(result.status(), Numbers.fixed(result.beta().getAsDouble(), 3))
                : "none";
    }

    static String marked(Status status, String figure) {
        return switch (status) {
            case VERIFIED -> figure;
            case APPROXIMATE -> "≈ " + figure;
            case INCONCLUSIVE -> "(" + figure + ")";
        };
    }

    Verdict figure(String name, String value) {
        figures.add("div", Markup.of("dt", name).add("dd", value));
        return this;
    }

    /** pf, its interval and beta, each named for what it is worth. */
    Verdict figures(Result result) {
        boolean checked = result.status() == Status.VERIFIED;
        String worth = checked ? "" : result.status() == Status.APPROXIMATE ? ", unchecked" : ", unreliable";
        return figure("Probability of failure pf" + worth, pf(result))
                .figure(
                        checked || result.interval().isEmpty() ? "95% interval" : "Method's own 95% interval" + worth,
                        result.interval().isPresent() ? interval(result) : "none: error unknown")
                .figure("Reliability index β", beta(result));
    }

    Verdict remark(String text) {
        remarks.add("p", text);
        return this;
    }

    Verdict warnings(List<Warning> more) {
        warnings.addAll(more);
        return this;
    }

    /** Something worse than the status tells, which then heads the box. */
    Verdict fault(String words) {
        fault = words;
        return this;
    }

    Page page(String kind, Subject subject) {
        String word = status.toString();
        String heading = word.substring(0, 1).toUpperCase(Locale.ROOT)
                + word.substring(1)
                + (!fault.isEmpty()
                        ? ": " + fault
                        : warnings.isEmpty() ? "" : ", with " + Numbers.count(warnings.size(), "warning"));
        String style = status == Status.INCONCLUSIVE
                ? word
                : !fault.isEmpty() ? "violated" : status == Status.VERIFIED && !warnings.isEmpty() ? "doubted" : word;
        Markup box = Markup.of("h2", heading)
                .add("p", meaning)
                .add("dl", figures)
                .add(remarks)
                .add(list());
        return new Page(
                "Betapoint report: " + kind,
                subject.title,
                status,
                Markup.of("section", box, "class", "verdict " + style));
    }

    /** Of very many warnings, each kind is still shown once. */
    private Markup list() {
        Map<String, List<Warning>> kinds = warnings.stream()
                .collect(Collectors.groupingBy(Warning::code, LinkedHashMap::new, Collectors.toList()));
        Markup items = new Markup();
        kinds.forEach((code, same) -> {
            int shown = warnings.size() <= MOST_WARNINGS ? same.size() : 1;
            String others = same.size() > shown
                    ? " There are " + Numbers.whole(same.size() - shown) + " more of this kind."
                    : "";
            same.subList(0, shown)
                    .forEach(warning -> items.add(
                            "li",
                            Markup.of("strong", "Warning (" + code + "): ")
                                    .text(Markup.clip(warning.message(), LONGEST_WARNING) + "." + others)));
        });
        return items.isEmpty() ? items : Markup.of("ul", items, "class", "warnings");
    }
}
