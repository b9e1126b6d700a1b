package io.betapoint.commands.options;

import io.betapoint.api.BadInputException;
import io.betapoint.api.CaseResults;
import io.betapoint.api.FailureMap;
import io.betapoint.api.Mesh;
import io.betapoint.api.Place;
import io.betapoint.api.Result;
import io.betapoint.commands.export.CsvExport;
import io.betapoint.commands.export.ResultTable;
import io.betapoint.commands.export.VtkExport;
import io.betapoint.commands.export.WorkbookExport;
import io.betapoint.report.SweepResults;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The files that {@code run} and {@code calibrate} write beside their output. */
public final class ExportOptions {
    @CommandLine.Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Write the cases, sweep, field, life, posterior or figures as CSV.")
    @Nullable
    Path csv;

    @CommandLine.Option(names = "--xlsx", paramLabel = "FILE", description = "Write the same table as a workbook.")
    @Nullable
    Path xlsx;

    @CommandLine.Option(names = "--vtk", paramLabel = "FILE", description = "Write the field of pf for ParaView.")
    @Nullable
    Path vtk;

    public List<OutputFile> files() {
        return Stream.of(OutputFile.of("--csv", csv), OutputFile.of("--xlsx", xlsx), OutputFile.of("--vtk", vtk))
                .flatMap(Optional::stream)
                .toList();
    }

    public void write(Result result) {
        writeTable(() -> ResultTable.of(result));
        writeVtk(Map.of("pf", result), "");
    }

    public void write(SweepResults curve) {
        writeTable(() -> ResultTable.of(curve));
        Map<String, Result> named = new LinkedHashMap<>();
        for (int k = 0; k < curve.results().size(); k++) {
            named.put(
                    "pf_" + curve.constant() + "=" + curve.values().get(k),
                    curve.results().get(k));
        }
        writeVtk(named, "the sweep changes the mesh, and a file holds one; run each value with --define");
    }

    public void write(CaseResults cases) {
        writeTable(() -> ResultTable.of(cases));
        Map<String, Result> named = new LinkedHashMap<>();
        cases.cases()
                .forEach(each -> each.result()
                        .ifPresent(
                                result -> named.put("pf_case_" + each.declared().number(), result)));
        writeVtk(named, "the cases have different meshes, and a file holds one; run each with --case");
    }

    private void writeTable(Supplier<ResultTable> table) {
        OutputFile.of("--csv", csv).ifPresent(file -> {
            // Follow the name, because a spreadsheet refuses to open text that is named as a workbook.
            if (file.path().toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
                file.write(WorkbookExport.of(table.get()));
            } else {
                file.write(CsvExport.of(table.get()));
            }
        });
        OutputFile.of("--xlsx", xlsx).ifPresent(file -> file.write(WorkbookExport.of(table.get())));
    }

    private void writeVtk(Map<String, Result> results, String severalMeshes) {
        OutputFile.of("--vtk", vtk).ifPresent(file -> {
            Map<String, List<Double>> arrays = new LinkedHashMap<>();
            results.forEach((name, result) -> result.field().ifPresent(map -> arrays.put(name, map.pf())));
            List<Mesh> meshes = results.values().stream()
                    .flatMap(result -> result.field().stream())
                    .map(FailureMap::mesh)
                    .distinct()
                    .toList();
            if (meshes.size() != 1) {
                throw new BadInputException(
                        new Place("--vtk", 0),
                        meshes.isEmpty()
                                ? "the result has no field;"
                                        + " give an output of the structure map: true, and use --method sfem"
                                : severalMeshes);
            }
            file.write(VtkExport.of(meshes.get(0), arrays));
        });
    }
}
