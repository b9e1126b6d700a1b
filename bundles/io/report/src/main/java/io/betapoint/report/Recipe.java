package io.betapoint.report;

import io.betapoint.api.Analysis;
import io.betapoint.api.Option;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.report.markup.Markup;
import io.betapoint.report.markup.Rows;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The section that tells how to repeat a run. */
final class Recipe {
    private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_./:=,+@%-]+");

    private Recipe() {}

    static Markup of(Subject subject, Stream<ServiceInfo> services) {
        Markup section = Markup.of(
                "pre",
                Markup.clip(
                        subject.command.stream().map(Recipe::quoted).collect(Collectors.joining(" ", "betapoint ", "")),
                        8000));
        if (subject.command.contains("(problem)")) {
            section.add(
                    "p",
                    "A script passed the problem in. Its constants are those under Inputs, which may differ from"
                            + " its file's.");
        }
        String settings = Analysis.KEYS.stream()
                .filter(key -> !key.equals("seed"))
                .flatMap(key -> subject.analysis.setting(key).map(value -> ", " + key + " " + text(value)).stream())
                .collect(Collectors.joining());
        section.add(
                "p",
                "Settings in force: seed " + subject.analysis.seed() + Markup.clip(settings, 2000)
                        + ". The same files, versions and seed give the same figures on any number of threads.");
        Rows files = new Rows("ll", "file", "SHA-256 at the start");
        subject.sources.digests.forEach((name, digest) -> files.row(name, Markup.of("code", digest)));
        Rows used = new Rows("lllll", "service", "name", "bundle", "version", "options");
        services.map(service -> List.of(
                        service.kind(),
                        service.name(),
                        service.bundle(),
                        service.version(),
                        options(service, subject.analysis)))
                .distinct()
                .forEach(row -> used.row(row.toArray()));
        section.add(files.table())
                .add(used.table())
                .aside("Written at " + Instant.now().truncatedTo(ChronoUnit.SECONDS) + ", by Java " + Runtime.version()
                        + " on " + System.getProperty("os.name") + " " + System.getProperty("os.arch") + ".");
        subject.sources.text.ifPresent(
                text -> section.add("h3", "The problem file").add("pre", text));
        return section;
    }

    /** Only those that were set: a default belongs to its version, and a method may set others' for itself. */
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

    /** For a POSIX shell. */
    private static String quoted(String word) {
        return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
