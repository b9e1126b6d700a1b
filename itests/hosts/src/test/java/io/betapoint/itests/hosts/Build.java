package io.betapoint.itests.hosts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What the build has made. */
final class Build {
    static final Path ROOT = Path.of(System.getProperty("betapoint.root", "."));
    static final Path REPOSITORY = ROOT.resolve("features/repository/target/repository");
    static final String CANTILEVER = ROOT.resolve("examples/cantilever.yaml").toString();
    /** Yin and Du's figure for it is 1.9201e-6. */
    static final String CANTILEVER_PF = "pf = 1.92e-6";

    private Build() {}

    static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }
}
