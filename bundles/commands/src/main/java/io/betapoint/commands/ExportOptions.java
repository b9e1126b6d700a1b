package io.betapoint.commands;

import io.betapoint.api.BadInputException;
import io.betapoint.api.FailureMap;
import io.betapoint.api.Mesh;
import io.betapoint.api.Place;
import io.betapoint.api.Result;
import io.betapoint.commands.data.Curve;
import io.betapoint.commands.export.Csv;
import io.betapoint.commands.export.Vtk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The files that {@code run} writes beside its output. */
final class ExportOptions {
    @CommandLine.Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Write the sweep, or else the field, or else the figures, as CSV.")
    @Nullable
    Path csv;

    @CommandLine.Option(names = "--vtk", paramLabel = "FILE", description = "Write the field of pf for ParaView.")
    @Nullable
    Path vtk;

    /** Refuses, before any work is done, a file that could not be written or that holds something else of this run. */
    void check(Path problem) throws IOException {
        check("--csv", csv, problem);
        check("--vtk", vtk, problem);
        if (csv != null
                && vtk != null
                && csv.toAbsolutePath().normalize().equals(vtk.toAbsolutePath().normalize())) {
            throw error("--vtk", vtk + " is also the file of --csv; name another");
        }
    }

    private static void check(String option, @Nullable Path file, Path problem) throws IOException {
        if (file == null) {
            return;
        }
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw error(option, file + " is a folder; name a file");
        }
        if (!Files.isDirectory(folder)) {
            throw error(option, "there is no folder " + folder + "; create it first");
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw error(option, file + " may not be written; name another file");
        }
        if (Files.exists(file) && Files.isSameFile(file, problem)) {
            throw error(option, file + " is the problem file; name another");
        }
    }

    void write(Result result) {
        write("--csv", csv, () -> Csv.of(result));
        writeMaps(Map.of("pf", result));
    }

    void write(Curve curve) {
        write("--csv", csv, () -> Csv.of(curve));
        Map<String, Result> named = new LinkedHashMap<>();
        for (int k = 0; k < curve.results().size(); k++) {
            named.put(
                    "pf_" + curve.constant() + "=" + curve.values().get(k),
                    curve.results().get(k));
        }
        writeMaps(named);
    }

    private void writeMaps(Map<String, Result> results) {
        write("--vtk", vtk, () -> {
            Map<String, List<Double>> arrays = new LinkedHashMap<>();
            results.forEach((name, result) -> result.field().ifPresent(map -> arrays.put(name, map.pf())));
            List<Mesh> meshes = results.values().stream()
                    .flatMap(result -> result.field().stream())
                    .map(FailureMap::mesh)
                    .distinct()
                    .toList();
            if (meshes.size() != 1) {
                throw error(
                        "--vtk",
                        meshes.isEmpty()
                                ? "the result has no field;"
                                        + " give an output of the structure map: true, and use --method sfem"
                                : "the sweep changes the mesh, and a file holds one; run each value with --define");
            }
            return Vtk.of(meshes.get(0), arrays);
        });
    }

    private static void write(String option, @Nullable Path file, Supplier<String> text) {
        if (file != null) {
            try {
                Files.writeString(file, text.get());
            } catch (IOException e) {
                throw error(option, file + " could not be written: " + e.getMessage());
            }
        }
    }

    private static BadInputException error(String option, String reason) {
        return new BadInputException(new Place(option, 0), reason);
    }
}
