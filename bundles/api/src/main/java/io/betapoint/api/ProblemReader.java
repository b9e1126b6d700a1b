package io.betapoint.api;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** A service that reads problem files. */
@ProviderType
public interface ProblemReader {
    /** Throws a {@link BadInputException} if the file cannot be read or is no problem file. */
    Problem read(Path file);

    /**
     * Reads what a problem file would hold.
     *
     * @param directory what its relative paths start from
     */
    default Problem read(Spec content, Path directory) {
        throw content.error("this reader reads only files");
    }

    /**
     * Reads a column of a table as a list of numbers, which may be a variable's {@code data}.
     *
     * @param source a mapping with the path under {@code file}, and perhaps {@code column}, {@code sheet},
     *     {@code decimal} and {@code encoding}
     * @throws BadInputException if there is no such column, or it holds something else than numbers
     */
    default Spec readData(Spec source) {
        throw source.error("this reader reads no data");
    }
}
