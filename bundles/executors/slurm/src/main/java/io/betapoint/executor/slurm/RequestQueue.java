package io.betapoint.executor.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The requests that wait for a task or are being answered, as empty files in two shared folders. A task takes a request
 * by renaming its file, which only one can do. So tasks feed themselves as they come free, also without a client.
 */
record RequestQueue(Path waitingFolder, Path claimedFolder) {
    private static final String TICKET = "([\\w-]+)\\.(\\d{1,9})\\.(TIMED_OUT|LOST|NEW)";
    private static final Pattern WAITING = Pattern.compile(TICKET);
    private static final Pattern CLAIMED = Pattern.compile(TICKET + "\\.(\\w+)\\.(first|later)");

    void offer(Ticket ticket) throws IOException {
        SharedFiles.mark(file(ticket));
    }

    /** Takes a request back, and returns false if a task has already claimed it. */
    boolean withdraw(Ticket ticket) throws IOException {
        return Files.deleteIfExists(file(ticket));
    }

    List<Ticket> waiting() throws IOException {
        return matching(waitingFolder, WAITING).stream()
                .map(RequestQueue::ticket)
                .toList();
    }

    List<Claim> claimed() throws IOException {
        return matching(claimedFolder, CLAIMED).stream()
                .map(name ->
                        new Claim(ticket(name), name.group(4), name.group(5).equals("first")))
                .toList();
    }

    /** Empty if another task was first. */
    Optional<Claim> claim(Ticket ticket, String task, boolean hasWholeTime) throws IOException {
        Claim claim = new Claim(ticket, task, hasWholeTime);
        return SharedFiles.rename(file(ticket), file(claim)) ? Optional.of(claim) : Optional.empty();
    }

    void finish(Claim claim) throws IOException {
        Files.deleteIfExists(file(claim));
    }

    /** Offers a claimed request again, and returns false if its task has finished it after all. */
    boolean giveBack(Claim claim, History history) throws IOException {
        return SharedFiles.rename(
                file(claim),
                file(new Ticket(claim.ticket().batch(), claim.ticket().request(), history)));
    }

    private Path file(Ticket ticket) {
        return waitingFolder.resolve(ticket.name());
    }

    private Path file(Claim claim) {
        return claimedFolder.resolve(
                claim.ticket().name() + "." + claim.task() + (claim.hasWholeTime() ? ".first" : ".later"));
    }

    private static List<Matcher> matching(Path folder, Pattern pattern) throws IOException {
        return SharedFiles.names(folder).stream()
                .map(pattern::matcher)
                .filter(Matcher::matches)
                .toList();
    }

    private static Ticket ticket(Matcher name) {
        return new Ticket(name.group(1), Integer.parseInt(name.group(2)), History.valueOf(name.group(3)));
    }

    /**
     * What has happened to a request, in the order in which tasks take them. One that ends every task so uses up its
     * tries before the others are begun.
     */
    enum History {
        /** Its task ran out of time, so only a task that has all its time left may take it. */
        TIMED_OUT,
        LOST,
        NEW
    }

    /** Stands for a request, by the name of its batch and its number there. */
    record Ticket(String batch, int request, History history) {
        String name() {
            return batch + "." + request + "." + history;
        }
    }

    /**
     * A request that a task is answering.
     *
     * @param hasWholeTime whether the task took it as soon as it had started
     */
    record Claim(Ticket ticket, String task, boolean hasWholeTime) {}
}
