package io.betapoint.api;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** A service that reads problem files. */
@ProviderType
public interface ProblemReader {
    /** Throws a {@link BadInputException} if the file cannot be read or is no problem file. */
    Problem read(Path file);
}
