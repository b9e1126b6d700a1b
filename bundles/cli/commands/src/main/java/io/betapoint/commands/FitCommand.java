package io.betapoint.commands;

import io.betapoint.api.BadInputException;
import io.betapoint.api.DataFits;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.commands.json.FitJson;
import io.betapoint.commands.options.OutputFile;
import io.betapoint.commands.options.ReportOption;
import io.betapoint.commands.text.FitText;
import io.betapoint.report.FitReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Ranks the distribution families on a column of data, and gives the entry for a problem file. */
@CommandLine.Command(
        name = "fit",
        description = "Rank the distribution families on measured values, and print the line to paste.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  betapoint fit cores.csv",
            "  betapoint fit tests.xlsx --column fc --family lognormal --report fc.html"
        })
final class FitCommand extends BaseCommand {
    /** The text that YAML takes without quotes between braces. */
    private static final Pattern PLAIN = Pattern.compile("(?!null$|Null$|NULL$)[\\w./][\\w./-]*");

    @CommandLine.Parameters(paramLabel = "FILE", description = "A table in CSV, TSV or .xlsx.")
    Path file = Path.of("");

    @CommandLine.Option(names = "--column", paramLabel = "NAME", description = "Its heading, if several hold numbers.")
    @Nullable
    String column;

    @CommandLine.Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    @Nullable
    String sheet;

    @CommandLine.Option(names = "--decimal", paramLabel = "point|comma", description = "Settles numbers such as 1,234.")
    @Nullable
    String decimal;

    @CommandLine.Option(names = "--family", paramLabel = "NAME", description = "The family to plot and to paste.")
    @Nullable
    String family;

    @CommandLine.Option(
            names = "--location",
            paramLabel = "X",
            description = "A known lower bound, for the families in which location is optional.")
    @Nullable
    String location;

    @CommandLine.Option(names = "--report", paramLabel = "FILE.html", description = "Also write a page with the plot.")
    @Nullable
    Path report;

    FitCommand(CommandContext context) {
        super(context);
    }

    @Override
    public Integer call() throws IOException {
        Optional<OutputFile> page = ReportOption.besideInput(report, file);
        Map<String, String> source = new LinkedHashMap<>();
        source.put("file", file.toString());
        source.put("column", column);
        source.put("sheet", sheet);
        source.put("decimal", decimal);
        source.values().removeIf(Objects::isNull);
        Map<String, Double> known = location == null
                ? Map.of()
                : Map.of(
                        "location",
                        Spec.of(location, new Place("--location", 0)).number("the location"));
        DataFits fits = context.reliability().fit(context.reader().readData(Spec.of(source)), known);
        DataFits.FamilyFit chosen = choose(fits);
        String line = line(chosen, source);
        String title = Spelling.oneLine(file + (column == null ? "" : ", column " + column));
        answer(fits);
        if (json) {
            FitJson.write(fits, chosen, line, context.out());
        } else {
            FitText.write(title, fits, chosen, line, context.out());
        }
        context.out().flush();
        page.ifPresent(output -> output.write(FitReport.html(title, fits, chosen, line)));
        return ExitCode.RESULT;
    }

    /** Without {@code --family} it is the best that keeps the statistical uncertainty, which may outweigh the fit. */
    private DataFits.FamilyFit choose(DataFits fits) {
        String wanted = family == null ? null : family.toLowerCase(Locale.ROOT);
        if (wanted == null) {
            return fits.ranking().stream()
                    .filter(DataFits.FamilyFit::hasPredictive)
                    .findFirst()
                    .orElse(fits.ranking().get(0));
        }
        List<String> fitted =
                fits.ranking().stream().map(DataFits.FamilyFit::family).toList();
        if (!fitted.contains(wanted)) {
            throw new BadInputException(
                    new Place("--family", 0),
                    fits.refused()
                            .getOrDefault(
                                    wanted,
                                    "there is no family " + Spelling.quote(wanted) + "; "
                                            + Spelling.suggest(wanted, fitted)));
        }
        return fits.ranking().get(fitted.indexOf(wanted));
    }

    private String line(DataFits.FamilyFit fit, Map<String, String> source) {
        String name =
                column == null ? "" : column.replaceAll("[\\[(].*", "").strip().replaceAll("[^\\p{L}\\p{N}]+", "_");
        return (name.matches("\\p{L}.*") ? name : "x") + ": {distribution: " + fit.family()
                + (fit.known().isEmpty() ? "" : ", location: " + location)
                + source.entrySet().stream()
                        .map(entry -> entry.getKey() + ": " + quoted(entry.getValue()))
                        .collect(Collectors.joining(", ", ", data: {", "}"))
                + (fit.hasPredictive() ? "" : ", fit: maximum-likelihood") + "}";
    }

    private static String quoted(String text) {
        return PLAIN.matcher(text).matches() ? text : "'" + text.replace("'", "''") + "'";
    }
}
