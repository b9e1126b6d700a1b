package io.betapoint.executor.slurm;

import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of squeue's output. The states and reasons are those of its manual page, and of Slurm's "Job Reason Codes" and
 * "Resource Limits".
 */
record TaskStatus(String task, String state, String timeLimit, String partitions, String reason) {
    static final String FORMAT = "%i|%T|%l|%P|%r";

    static final String PREEMPTED = "PREEMPTED";
    static final String TIMEOUT = "TIMEOUT";

    private static final Pattern LINE = Pattern.compile("(?m)^ *(\\d+(?:_\\d+)?)\\|(\\w+)\\|([^|]*)\\|([^|]*)\\|(.*)$");
    private static final Pattern DURATION = Pattern.compile("(?:(?:(\\d+)-)?(\\d+):)?(\\d+):(\\d+)");

    private static final Set<String> ENDED = Set.of(
            "BOOT_FAIL",
            "CANCELLED",
            "COMPLETED",
            "DEADLINE",
            "FAILED",
            "NODE_FAIL",
            "OUT_OF_MEMORY",
            PREEMPTED,
            TIMEOUT);

    /**
     * The reasons that concern the job's own request, so that no other job's end can lift them. A limit on a user,
     * account or group may pass, and so may PartitionNodeLimit, which also stands for nodes that are down.
     */
    private static final Pattern UNMEETABLE = Pattern.compile("(QOS|Assoc)Max\\w+Per(Job|Node)(Limit)?|QOSMin\\w+"
            + "|Partition(TimeLimit|Config)|Invalid(Account|QOS)|(Account|QOS)NotAllowed"
            + "|BadConstraints|MaxMemPerLimit|DependencyNeverSatisfied");

    /** The reasons of a job that only waits for its turn. */
    private static final Set<String> ORDINARY =
            Set.of("", "None", "Priority", "Resources", "Prolog", "Cleaning", "WaitingForScheduling");

    /** Skips other lines, such as the name of the cluster, which squeue prints even without a header. */
    static List<TaskStatus> parse(String output) {
        return LINE.matcher(output)
                .results()
                .map(line -> new TaskStatus(
                        line.group(1),
                        line.group(2),
                        line.group(3),
                        line.group(4),
                        line.group(5).strip()))
                .toList();
    }

    boolean hasEnded() {
        return ENDED.contains(state);
    }

    boolean isRunning() {
        return state.equals("RUNNING");
    }

    /** A job that may run in several partitions shows the reason of only one, and may still start in another. */
    boolean neverStarts() {
        return state.equals("PENDING")
                && !partitions.contains(",")
                && UNMEETABLE.matcher(reason).matches();
    }

    /** What holds the task back, other than its turn in the queue. Empty if nothing does. */
    String obstacle() {
        if (state.equals("PENDING")) {
            return ORDINARY.contains(reason) ? "" : reason;
        }
        return state.matches("SUSPENDED|STOPPED|\\w+_HOLD") ? state : "";
    }

    /** Empty where there is no limit, or Slurm has not yet set it. */
    OptionalLong limitSeconds() {
        Matcher time = DURATION.matcher(timeLimit);
        if (!time.matches()) {
            return OptionalLong.empty();
        }
        List<TimeUnit> units = List.of(TimeUnit.DAYS, TimeUnit.HOURS, TimeUnit.MINUTES, TimeUnit.SECONDS);
        long seconds = 0;
        for (int k = 0; k < units.size(); k++) {
            String count = time.group(k + 1);
            seconds += count == null ? 0 : units.get(k).toSeconds(Long.parseLong(count));
        }
        return OptionalLong.of(seconds);
    }
}
