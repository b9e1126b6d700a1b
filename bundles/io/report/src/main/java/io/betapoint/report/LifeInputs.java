package io.betapoint.report;

import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.report.markup.HtmlTable;
import io.betapoint.report.markup.Markup;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Lists a problem's life, the laws of its loads in time, and its observations, as the problem states them. */
final class LifeInputs {
    private LifeInputs() {}

    static Markup of(Problem problem) {
        Markup section = new Markup();
        problem.time().ifPresent(time -> {
            HtmlTable loads = new HtmlTable("ll", "load", "in time");
            problem.variables().forEach((name, variable) -> law(variable).ifPresent(law -> loads.row(name, law)));
            section.add("h3", "Time")
                    .add(
                            "p",
                            "The time t runs from 0 to " + entry(time, "to")
                                    + ". A variable without a law in time keeps one value for the whole life.")
                    .add(loads.table());
        });
        if (!problem.observations().isEmpty()) {
            HtmlTable rows = new HtmlTable("llr", "observation", "what was found", "at t");
            problem.observations().forEach((name, seen) -> rows.row(name, finding(seen), entry(seen, "at")));
            section.add("h3", "Observations").add(rows.table());
        }
        return section;
    }

    private static Optional<String> law(Spec variable) {
        return part(variable, "renewed_every")
                .map(interval -> "a new, independent value at intervals of " + text(interval))
                .or(() -> part(variable, "pulses")
                        .map(pulses -> "Poisson pulses at a rate of " + entry(pulses, "rate")
                                + part(pulses, "duration")
                                        .map(duration -> ", each lasting " + text(duration))
                                        .orElse("")
                                + "; zero between them"))
                .or(() -> part(variable, "process")
                        .map(process -> "a stationary process with " + entry(process, "correlation")
                                + " correlation over a length of " + entry(process, "length")));
    }

    private static String finding(Spec seen) {
        return part(seen, "of")
                .map(quantity -> text(quantity) + " was measured as " + entry(seen, "measured")
                        + ", with an error of std " + entry(seen, "std"))
                .or(() -> part(seen, "likelihood").map(formula -> "the likelihood " + text(formula)))
                .or(() -> part(seen, "survived_until").map(t -> "no failure up to t = " + text(t)))
                .orElseGet(() -> text(part(seen, "holds").orElse(seen)));
    }

    private static Optional<Spec> part(Spec spec, String key) {
        return Optional.ofNullable((spec.isMapping() ? spec.mapping(key) : Map.<String, Spec>of()).get(key));
    }

    private static String entry(Spec spec, String key) {
        return part(spec, key).map(LifeInputs::text).orElse("");
    }

    private static String text(Spec spec) {
        if (spec.isList()) {
            return spec.list("").stream().map(LifeInputs::text).collect(Collectors.joining(", "));
        }
        return spec.isMapping() || spec.isNull() ? spec.toString() : spec.text("");
    }
}
