package io.betapoint.commands.options;

import io.betapoint.api.BadInputException;
import io.betapoint.api.FailureMap;
import io.betapoint.api.Mesh;
import io.betapoint.api.Place;
import io.betapoint.api.Result;
import io.betapoint.commands.export.CsvExport;
import io.betapoint.commands.export.VtkExport;
import io.betapoint.report.SweepResults;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The files that {@code run} writes beside its output. */
public final class ExportOptions {
    @CommandLine.Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Write the sweep, or else the field, or else the figures, as CSV.")
    @Nullable
    Path csv;

    @CommandLine.Option(names = "--vtk", paramLabel = "FILE", description = "Write the field of pf for ParaView.")
    @Nullable
    Path vtk;

    public List<OutputFile> files() {
        return Stream.concat(OutputFile.of("--csv", csv).stream(), OutputFile.of("--vtk", vtk).stream())
                .toList();
    }

    public void write(Result result) {
        write("--csv", csv, () -> CsvExport.of(result));
        writeVtk(Map.of("pf", result));
    }

    public void write(SweepResults curve) {
        write("--csv", csv, () -> CsvExport.of(curve));
        Map<String, Result> named = new LinkedHashMap<>();
        for (int k = 0; k < curve.results().size(); k++) {
            named.put(
                    "pf_" + curve.constant() + "=" + curve.values().get(k),
                    curve.results().get(k));
        }
        writeVtk(named);
    }

    private void writeVtk(Map<String, Result> results) {
        write("--vtk", vtk, () -> {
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
                                : "the sweep changes the mesh, and a file holds one; run each value with --define");
            }
            return VtkExport.of(meshes.get(0), arrays);
        });
    }

    private static void write(String option, @Nullable Path file, Supplier<String> text) {
        OutputFile.of(option, file).ifPresent(asked -> asked.write(text.get()));
    }
}
