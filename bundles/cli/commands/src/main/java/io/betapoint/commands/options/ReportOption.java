package io.betapoint.commands.options;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.report.ReportedRun;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flag {@code --report}, which writes an HTML page after the command has printed its result. */
public final class ReportOption {
    private static final Pattern HTML_FILE = Pattern.compile("(?is).*\\.html?");

    @CommandLine.Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write a self-contained page with the verdict, plots and inputs.")
    @Nullable
    Path path;

    private @Nullable ReportedRun run;
    private Optional<Consumer<Function<ReportedRun, String>>> offer = Optional.empty();

    /**
     * Checks this file together with the command's other output files. If a report is wanted, it takes the snapshot of
     * the inputs now, since they may be edited during a long run.
     */
    public void prepare(
            Path problemFile,
            Problem problem,
            Analysis analysis,
            List<OutputFile> others,
            Supplier<ReportedRun> snapshot) {
        OutputFile.check(Stream.concat(others.stream(), file().stream()).toList(), problemFile, problem, analysis);
        file().ifPresent(file -> {
            requireHtml(file);
            run = snapshot.get();
        });
    }

    /** Lets a caller draw the report later, whether or not a file is wanted. The inputs are read only then. */
    public void offerTo(Consumer<Supplier<String>> caller, Supplier<ReportedRun> snapshot) {
        offer = Optional.of(page -> caller.accept(() -> page.apply(snapshot.get())));
    }

    /** Checks the page of a command that reads one table, and no problem. */
    public static Optional<OutputFile> besideInput(@Nullable Path page, Path table) {
        Optional<OutputFile> file = OutputFile.of("--report", page);
        OutputFile.check(file.stream().toList(), new HashMap<>(Map.of(table, "the table")));
        file.ifPresent(ReportOption::requireHtml);
        return file;
    }

    private static void requireHtml(OutputFile file) {
        // Require the extension, so that a mistake such as "--report loads.csv" overwrites no data. Devices and
        // pipes hold none.
        boolean regular = Files.isRegularFile(file.path()) || !Files.exists(file.path());
        if (regular && !HTML_FILE.matcher(file.path().toString()).matches()) {
            throw file.error(file.path() + " must end in .html; for a PDF, print the page from a browser");
        }
    }

    /** Turns on the trace of evaluated points, from which a report draws its plots. */
    public Analysis withTraceIfWanted(Analysis analysis) {
        return path == null && offer.isEmpty() ? analysis : analysis.withTrace(true);
    }

    public void write(PrintWriter out, Function<ReportedRun, String> page) {
        out.flush();
        offer.ifPresent(caller -> caller.accept(page));
        file().ifPresent(file -> file.write(page.apply(Objects.requireNonNull(run))));
    }

    private Optional<OutputFile> file() {
        return OutputFile.of("--report", path);
    }
}
