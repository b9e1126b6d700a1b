package io.betapoint.report;

import io.betapoint.api.Analysis;
import io.betapoint.api.Option;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.report.markup.HtmlTable;
import io.betapoint.report.markup.Markup;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The section that says how to repeat a run: its command, settings, input files and the versions of its services. */
final class ReproductionSection {
    private static final Pattern SHELL_SAFE = Pattern.compile("[\\p{L}\\p{N}_./:=,+@%-]+");

    private ReproductionSection() {}

    static Markup of(ReportedRun run, Stream<ServiceInfo> services) {
        Markup section = Markup.of(
                "pre",
                Markup.clip(
                        run.command.stream()
                                .map(ReproductionSection::shellQuoted)
                                .collect(Collectors.joining(" ", "betapoint ", "")),
                        8000));
        if (run.command.contains("(problem)")) {
            section.add(
                    "p",
                    "A script passed the problem in. Its constants are those under Inputs, which may differ from"
                            + " its file's.");
        }
        String settings = Analysis.KEYS.stream()
                .filter(key -> !key.equals("seed"))
                .flatMap(key -> run.analysis.setting(key).map(value -> ", " + key + " " + text(value)).stream())
                .collect(Collectors.joining());
        section.add(
                "p",
                "Settings in force: seed " + run.analysis.seed() + Markup.clip(settings, 2000)
                        + ". The same files, versions and seed give the same figures on any number of threads.");
        HtmlTable files = new HtmlTable("ll", "file", "SHA-256 at the start");
        run.sources.digests.forEach((name, digest) -> files.row(name, Markup.of("code", digest)));
        HtmlTable used = new HtmlTable("lllll", "service", "name", "bundle", "version", "options");
        services.map(service -> List.of(
                        service.kind(),
                        service.name(),
                        service.bundle(),
                        service.version(),
                        options(service, run.analysis)))
                .distinct()
                .forEach(row -> used.row(row.toArray()));
        section.add(files.table())
                .add(used.table())
                .footnote(
                        "Written at " + Instant.now().truncatedTo(ChronoUnit.SECONDS) + ", by Java " + Runtime.version()
                                + " on " + System.getProperty("os.name") + " " + System.getProperty("os.arch") + ".");
        run.sources.text.ifPresent(text -> section.add("h3", "The problem file").add("pre", text));
        Markup blanks = new Markup();
        List.of("Prepared by", "Checked by", "Date").forEach(label -> blanks.add("span", label));
        return section.add("p", blanks, "class", "signatures");
    }

    /**
     * Lists only the options that the user set. The listed version fixes the defaults, and a method may override those
     * of its solver.
     */
    private static String options(ServiceInfo service, Analysis analysis) {
        return service.options().stream()
                .map(Option::name)
                .flatMap(name -> Stream.ofNullable(analysis.options()
                                .getOrDefault(
                                        service.name() + "." + name,
                                        analysis.options().get(name)))
                        .map(value -> name + "=" + text(value)))
                .collect(Collectors.joining(", "));
    }

    private static String text(Spec value) {
        return value.isList() || value.isMapping() || value.isNull() ? value.toString() : value.text("");
    }

    /** Quotes a word for a POSIX shell, if it needs that. */
    private static String shellQuoted(String word) {
        return SHELL_SAFE.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
