package io.betapoint.itests.hosts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Locates the files that the build has made. */
final class BuildOutputs {
    static final Path ROOT = Path.of(System.getProperty("betapoint.root", "."));
    static final Path REPOSITORY = ROOT.resolve("features/repository/target/repository");
    static final String CANTILEVER = ROOT.resolve("examples/cantilever.yaml").toString();
    /** Yin and Du give 1.9201e-6 for the cantilever. */
    static final String CANTILEVER_PF = "pf = 1.92e-6";

    /** A problem whose tables are in a workbook. The libraries that read it ask the host for Java's XML packages. */
    static final String WORKBOOK = ROOT.resolve("examples/tables/workbook.yaml").toString();

    private BuildOutputs() {}

    static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }
}
