package io.betapoint.commands.dakota;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DakotaResultsWriterTest {
    @TempDir
    Path folder;

    @Test
    void removesStaleResultsAndLeavesOnlyTheNewFile() throws IOException {
        Path file = Files.writeString(folder.resolve("results.out"), "1.0 beta\n");
        DakotaResultsWriter writer = new DakotaResultsWriter(file, List.of());
        assertThat(file).doesNotExist();
        writer.write(List.of("3.0 beta\n", AnalysisDriver.FAILURE));
        assertThat(Files.readString(file)).isEqualTo("3.0 beta\n#\nfail\n");
        assertThat(folder.toFile().list()).containsExactly("results.out");
    }

    @Test
    void swappedArgumentsDeleteNothing() throws IOException {
        Path file =
                Files.writeString(folder.resolve("params.in"), "0 variables\n0 functions\n0 derivative_variables\n");
        assertThatThrownBy(() -> new DakotaResultsWriter(file, List.of(file)))
                .hasMessageContaining("overwrite an input");
        assertThatThrownBy(() -> new DakotaResultsWriter(file, List.of()))
                .hasMessageContaining("overwrite a parameters file");
        assertThat(file).exists();
    }
}
