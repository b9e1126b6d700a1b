package io.betapoint.programs;

import io.betapoint.api.BetapointException;
import io.betapoint.numerics.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * A file in a model's identity. Every call reads it again, so its digest is checked to catch an edit during a run.
 */
final class FingerprintedFile {
    private final Path path;
    private @Nullable String digest;
    private @Nullable FileState state;

    FingerprintedFile(Path path) {
        this.path = path;
    }

    Path path() {
        return path;
    }

    /** The digest of its content. Throws if that has changed, since the analysis would mix calls of two models. */
    synchronized String digest() {
        try {
            FileState now = FileState.of(path);
            if (!now.exists()) {
                throw new NoSuchFileException(path.toString());
            }
            if (digest == null || !now.equals(state)) {
                String content = Files.isReadable(path) ? now.contentDigest() : attributesDigest();
                if (digest != null && !digest.equals(content)) {
                    throw new BetapointException(path + " changed during the analysis; run it again");
                }
                digest = content;
                state = now;
            }
            return digest;
        } catch (IOException e) {
            throw new BetapointException(path + " cannot be read: " + e, e);
        }
    }

    /** An executable may lack read permission, in which case its size, time and inode stand for its content. */
    private String attributesDigest() throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        return new Digest()
                .add(attributes.size() + " " + attributes.lastModifiedTime() + " " + attributes.fileKey())
                .text();
    }
}
