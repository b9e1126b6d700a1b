package io.betapoint.programs;

import io.betapoint.api.model.Dependencies;
import io.betapoint.numerics.Digest;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What the file system says of a file or folder at one moment, through any links. Two states differ after any write,
 * since the time of the last status change cannot be set back as the modification time can.
 *
 * @param size the size in bytes, or -1 if nothing is there
 * @param changed the time of the last status change, or of the last modification on a system that has no other
 * @param inode tells the file from another that has taken its name
 */
record FileState(Path path, boolean isFolder, long size, FileTime modified, FileTime changed, String inode) {
    /** Hashing this much takes about a tenth of a second, which each run and each worker pays for each file. */
    private static final long MAX_HASHED_BYTES = 16 << 20;

    /** The coarsest clock of a common file system, FAT's. Two writes within one tick may leave the same times. */
    private static final long CLOCK_TICK_MILLIS = 2000;

    /** An edit that lengthens a file shifts its end, so a few lines of that tell the edit from an append. */
    private static final int END_BYTES = 4096;

    /** Bounds the memory of a host that runs for months, at a few megabytes. */
    private static final int MAX_CACHED_DIGESTS = 20_000;

    /** It is shared by all models, since a sweep or a design study builds many from the same files. */
    private static final Map<FileState, String> DIGESTS = new ConcurrentHashMap<>();

    static FileState of(Path path) {
        try {
            if (path.getFileSystem().supportedFileAttributeViews().contains("unix")) {
                Map<String, Object> unix =
                        Files.readAttributes(path, "unix:isDirectory,size,lastModifiedTime,ctime,ino");
                return new FileState(
                        path,
                        Boolean.TRUE.equals(unix.get("isDirectory")),
                        (Long) Objects.requireNonNull(unix.get("size")),
                        (FileTime) Objects.requireNonNull(unix.get("lastModifiedTime")),
                        (FileTime) Objects.requireNonNull(unix.get("ctime")),
                        String.valueOf(unix.get("ino")));
            }
            BasicFileAttributes basic = Files.readAttributes(path, BasicFileAttributes.class);
            FileTime modified = basic.lastModifiedTime();
            return new FileState(
                    path, basic.isDirectory(), basic.size(), modified, modified, String.valueOf(basic.fileKey()));
        } catch (IOException absent) {
            return new FileState(path, false, -1, FileTime.fromMillis(0), FileTime.fromMillis(0), "");
        }
    }

    boolean exists() {
        return size >= 0;
    }

    /** A digest of the size and times, which all machines that share the file see alike. */
    String stamp() {
        return new Digest().add(size + " " + modified + " " + changed).text();
    }

    /** The digest of a file's content. The file is read again only once its state has changed. */
    String contentDigest() throws IOException {
        String known = DIGESTS.get(this);
        if (known != null) {
            return known;
        }
        boolean settled = Math.abs(System.currentTimeMillis() - changed.toMillis()) > CLOCK_TICK_MILLIS;
        String digest = new Digest().add(path).text();
        if (settled || size > MAX_HASHED_BYTES) {
            if (DIGESTS.size() >= MAX_CACHED_DIGESTS) {
                DIGESTS.clear();
            }
            DIGESTS.put(this, digest);
        }
        return digest;
    }

    /**
     * The state as a journal compares it: the names in a folder, the content of a file, or the size and times of one
     * that is large or cannot be read.
     */
    String digest() {
        if (!exists()) {
            return Dependencies.ABSENT;
        }
        if (isFolder) {
            Digest names = new Digest().add("folder");
            Folders.entries(path).forEach(entry -> names.add(String.valueOf(entry.getFileName())));
            return names.text();
        }
        try {
            // Reading a pipe would take its data from the program.
            return size > MAX_HASHED_BYTES || !Files.isRegularFile(path) ? stamp() : contentDigest();
        } catch (IOException unreadable) {
            return stamp();
        }
    }

    /** A checksum of the bytes just before an offset, or 0 if they cannot be read. */
    int checksumBefore(long offset) {
        if (!Files.isRegularFile(path) || offset <= 0) {
            return 0;
        }
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            byte[] end = new byte[(int) Math.min(offset, END_BYTES)];
            file.seek(offset - end.length);
            file.readFully(end);
            return Arrays.hashCode(end);
        } catch (IOException shorter) {
            return 0;
        }
    }
}
