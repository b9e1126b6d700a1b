package io.betapoint.commands.dakota;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Writes Dakota's results file atomically, because Dakota may read it as soon as it exists. */
public final class DakotaResultsWriter {
    private final Path file;

    /**
     * Deletes the results of an earlier evaluation. It refuses to delete an input, which swapped arguments would name.
     */
    public DakotaResultsWriter(Path file, List<Path> inputs) {
        this.file = file;
        try {
            for (Path input : inputs) {
                if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                    throw error("the results would overwrite an input; the order is FILE PARAMS RESULTS");
                }
            }
            if (Files.isDirectory(file) || (Files.exists(file) && !Files.isRegularFile(file))) {
                throw error("the results must go to a plain file");
            }
            if (Files.exists(file) && isParameters()) {
                throw error("the results would overwrite a parameters file; the order is FILE PARAMS RESULTS");
            }
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw error("the results file cannot be replaced: " + e);
        }
    }

    private boolean isParameters() {
        try {
            return !DakotaParametersReader.read(file).isEmpty();
        } catch (BadInputException e) {
            return false;
        }
    }

    /** Writes the replies of a batch, separated by lines of {@code #}. */
    public void write(List<String> replies) {
        Path partial = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid());
        try {
            Files.writeString(partial, String.join("#\n", replies));
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw error("the results file cannot be written: " + e);
        }
    }

    private BadInputException error(String reason) {
        return new BadInputException(new Place(file.toString(), 0), reason);
    }
}
