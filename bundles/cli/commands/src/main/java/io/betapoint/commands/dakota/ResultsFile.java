package io.betapoint.commands.dakota;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** The results file. It appears whole or not at all, since Dakota may take its appearance for the end of the run. */
public final class ResultsFile {
    private final Path file;

    /** Removes a stale file, unless it is one of the inputs. */
    public ResultsFile(Path file, List<Path> inputs) {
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
            return !ParametersFile.read(file).isEmpty();
        } catch (BadInputException e) {
            return false;
        }
    }

    /** Takes one reply for each evaluation of a batch. */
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
