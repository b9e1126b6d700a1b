package io.betapoint.programs;

import io.betapoint.api.Warning;
import io.betapoint.api.method.StoppedException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Watches a model's processes, and ends those that take too long, print too much, or would outlive this process. */
final class ProcessSupervisor implements AutoCloseable {
    /** The interval between checks of the limits and of cancellation. A program's exit is noticed at once. */
    private static final long POLL_MILLIS = 50;

    /**
     * A look at the processes' files takes a few milliseconds. The polls between two looks double up to this many,
     * which make a second.
     */
    private static final int MAX_POLLS_BETWEEN_LOOKS = 20;

    private final double timeout;
    private final Set<ProcessTree> running = ConcurrentHashMap.newKeySet();
    private @Nullable Thread hook;
    private volatile boolean exiting;

    /** Takes the timeout in seconds, which may be infinite. */
    ProcessSupervisor(double timeout) {
        this.timeout = timeout;
    }

    /** Runs a process to its end, and gives its exit status. It notes the files that it sees the process use. */
    int run(ProcessBuilder builder, CallFolder folder, OpenFiles seen, Runnable checkCancelled)
            throws IOException, CallFailure {
        installShutdownHook();
        long start = System.nanoTime();
        ProcessTree tree = ProcessTree.start(builder);
        running.add(tree);
        boolean clean = false;
        try {
            for (long poll = 1, nextLook = 1; ; poll++) {
                OptionalInt status = tree.await(POLL_MILLIS);
                // Check for shutdown before trusting the status: a program that is told to end may write half its
                // results and still exit with 0.
                requireNotExiting();
                folder.requireWithinLimit(CallFolder.STDOUT);
                folder.requireWithinLimit(CallFolder.STDERR);
                if (status.isPresent()) {
                    clean = status.getAsInt() == 0;
                    return status.getAsInt();
                }
                checkCancelled.run();
                if (poll == nextLook) {
                    nextLook += Math.min(poll, MAX_POLLS_BETWEEN_LOOKS);
                    tree.processes().forEach(seen::look);
                    folder.markAlive();
                }
                if ((double) (System.nanoTime() - start) > timeout * 1e9) {
                    throw new CallFailure("it was still running at the timeout of "
                            + BigDecimal.valueOf(timeout).stripTrailingZeros().toPlainString() + " s");
                }
            }
        } finally {
            if (!clean) {
                tree.end();
            }
            running.remove(tree);
        }
    }

    private void requireNotExiting() {
        if (exiting) {
            throw new StoppedException(new Warning("cancelled", "the analysis was cancelled before it had finished"));
        }
    }

    private synchronized void installShutdownHook() {
        if (hook == null) {
            hook = new Thread(this::exit, "betapoint-programs");
            try {
                Runtime.getRuntime().addShutdownHook(hook);
            } catch (IllegalStateException alreadyExiting) {
                exiting = true;
            }
        }
        requireNotExiting();
    }

    private void exit() {
        exiting = true;
        running.forEach(ProcessTree::end);
    }

    @Override
    public synchronized void close() {
        try {
            if (hook != null) {
                Runtime.getRuntime().removeShutdownHook(hook);
            }
        } catch (IllegalStateException alreadyExiting) {
            exiting = true;
        }
    }
}
