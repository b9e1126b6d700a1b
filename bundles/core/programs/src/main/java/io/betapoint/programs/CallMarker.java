package io.betapoint.programs;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A locked file that lies beside a call's folder while the call runs, and whose name says which process runs it. One
 * that outlives its process marks the folder as abandoned. The folder of a failed call has none, and so it stays.
 */
final class CallMarker implements AutoCloseable {
    private static final Pattern NAME = Pattern.compile("(call-\\d+)\\.(\\d{1,18})@(.*)\\.running");
    private static final String HOST = host();

    /**
     * Some cluster file systems keep each machine's locks to itself, so another machine's marker must also have gone
     * untouched for this long. A live one is touched every second, and clocks differ by far less.
     */
    private static final long ABANDONED_AFTER_MILLIS = TimeUnit.HOURS.toMillis(1);

    private final Path path;
    private final RandomAccessFile file;

    CallMarker(Path folder) throws IOException {
        path = folder.resolveSibling(
                folder.getFileName() + "." + ProcessHandle.current().pid() + "@" + HOST + ".running");
        file = new RandomAccessFile(path.toFile(), "rw");
        isFree(file);
    }

    /** Avoids InetAddress, which may wait for a name server. */
    private static String host() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException notLinux) {
            return Objects.requireNonNullElse(System.getenv("COMPUTERNAME"), "");
        }
    }

    /** Takes the file's lock if no other holds it. On a file system without locks, none does. */
    private static boolean isFree(RandomAccessFile file) {
        try {
            return file.getChannel().tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        } catch (IOException unsupported) {
            return true;
        }
    }

    /** Shows other machines that the call is still running. */
    void touch() {
        path.toFile().setLastModified(System.currentTimeMillis());
    }

    @Override
    public void close() throws IOException {
        file.close();
        Files.deleteIfExists(path);
    }

    /** Deletes the folders of calls whose process was killed. */
    static void deleteAbandoned(Path parent) {
        for (Path marker : Folders.entries(parent)) {
            Matcher name = NAME.matcher(String.valueOf(marker.getFileName()));
            if (name.matches() && hasEnded(marker, Long.parseLong(name.group(2)), name.group(3))) {
                Path folder = parent.resolve(name.group(1));
                Folders.delete(folder);
                // The killed run's program may still be writing there. The marker then stays for the next run.
                if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
                    Folders.delete(marker);
                }
            }
        }
    }

    /** It never opens a marker of this process, since closing that again would release the lock. */
    private static boolean hasEnded(Path marker, long pid, String host) {
        boolean gone = host.equals(HOST)
                ? ProcessHandle.of(pid).filter(ProcessTree::isRunning).isEmpty()
                : System.currentTimeMillis() - marker.toFile().lastModified() > ABANDONED_AFTER_MILLIS;
        if (!gone || !Files.isRegularFile(marker, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (RandomAccessFile file = new RandomAccessFile(marker.toFile(), "rw")) {
            return isFree(file);
        } catch (IOException anotherUsers) {
            return false;
        }
    }
}
