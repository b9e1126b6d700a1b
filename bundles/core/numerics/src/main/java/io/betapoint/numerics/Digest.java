package io.betapoint.numerics;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The first 128 bits of SHA-256 over a sequence of parts. Journals store it, so it must never change. */
public final class Digest {
    private final MessageDigest sha;

    public Digest() {
        try {
            sha = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    public Digest add(byte[] part) {
        sha.update(part);
        return end(part.length);
    }

    public Digest add(String part) {
        return add(part.getBytes(StandardCharsets.UTF_8));
    }

    /** Adds a file's content. */
    public Digest add(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return end(in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), sha)));
        }
    }

    /** Appends the length of a part, so that the parts "ab", "c" give another digest than "a", "bc". */
    private Digest end(long length) {
        sha.update(ByteBuffer.allocate(Long.BYTES).putLong(length).array());
        return this;
    }

    /** Returns the digest in hexadecimal. Call it only once, since it resets the hash. */
    public String text() {
        return HexFormat.of().formatHex(sha.digest(), 0, 16);
    }
}
