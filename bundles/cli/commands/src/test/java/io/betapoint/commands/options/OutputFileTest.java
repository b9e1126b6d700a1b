package io.betapoint.commands.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    private static final Problem PROBLEM = Problem.builder()
            .variable("x", "normal", Map.of("mean", 0, "std", 1))
            .limitState("3 - x")
            .build();

    @TempDir
    Path folder;

    private void check(Analysis analysis, OutputFile... files) {
        OutputFile.check(List.of(files), folder.resolve("beam.yaml"), PROBLEM, analysis);
    }

    private OutputFile csv(String name) {
        return new OutputFile("--csv", folder.resolve(name));
    }

    @Test
    void theCheckNeitherCreatesNorChangesAFile() throws IOException {
        Path old = Files.writeString(folder.resolve("old.csv"), "kept");
        check(Analysis.defaults(), csv("new.csv"), csv("old.csv"));
        assertThat(folder.resolve("new.csv")).doesNotExist();
        assertThat(old).hasContent("kept");
    }

    @Test
    void refusesToOverwriteAnotherFileOfTheRun() {
        assertThatThrownBy(() -> check(Analysis.defaults(), csv("./beam.yaml")))
                .hasMessageContaining("is the problem file");
        assertThatThrownBy(() -> check(Analysis.defaults().withJournal(folder.resolve("calls")), csv("calls")))
                .hasMessageContaining("is the journal");
        assertThatThrownBy(() -> check(Analysis.defaults(), csv("out"), new OutputFile("--vtk", folder.resolve("out"))))
                .hasMessageStartingWith("--vtk: ")
                .hasMessageContaining("also the file of --csv");
    }

    @Test
    void refusesAFolderAndAFileInAMissingFolder() {
        assertThatThrownBy(() -> check(Analysis.defaults(), csv("."))).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> check(Analysis.defaults(), csv("no/out.csv")))
                .hasMessageContaining("there is no folder");
    }
}
