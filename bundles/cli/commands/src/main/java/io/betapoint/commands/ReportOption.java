package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.report.Subject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The HTML page that a command writes after it has printed its result. */
final class ReportOption {
    private static final Pattern PAGE = Pattern.compile("(?is).*\\.html?");

    @CommandLine.Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write a self-contained page with the verdict, plots and inputs.")
    @Nullable
    Path path;

    private @Nullable Subject subject;

    /** Checks this file along with the command's others, and takes note of the problem as it is now. */
    void prepare(AnalysisCommand command, Problem problem, Analysis analysis, List<OutputFile> others) {
        OutputFile.check(
                Stream.concat(others.stream(), file().stream()).toList(), command.source.file, problem, analysis);
        file().ifPresent(file -> {
            // A slip such as "--report loads.csv" must not cost an input. A device or a pipe has nothing to lose.
            boolean plain = Files.isRegularFile(file.path()) || !Files.exists(file.path());
            if (plain && !PAGE.matcher(file.path().toString()).matches()) {
                throw file.error(file.path() + " must end in .html; for a PDF, print the page from a browser");
            }
            subject = command.subject(problem, analysis);
        });
    }

    Analysis traced(Analysis analysis) {
        return path == null ? analysis : analysis.withTrace(true);
    }

    void write(Session session, Function<Subject, String> page) {
        session.out().flush();
        file().ifPresent(file -> file.write(page.apply(Objects.requireNonNull(subject))));
    }

    private Optional<OutputFile> file() {
        return OutputFile.of("--report", path);
    }
}
