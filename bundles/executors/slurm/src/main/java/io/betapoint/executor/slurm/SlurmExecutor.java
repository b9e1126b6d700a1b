package io.betapoint.executor.slurm;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.command.Commands;
import io.betapoint.api.model.Executor;
import io.betapoint.api.model.Job;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/**
 * Sends calls to a pool of tasks on a Slurm cluster, which stay from one round to the next. Requests and replies travel
 * through a folder that all nodes share.
 */
@Component(property = Service.NAME + "=slurm")
public final class SlurmExecutor implements Executor {
    static final Option PARTITION = Option.text("partition", "The partition");
    static final Option TIME =
            Option.text("time", "Each task's time limit as sbatch takes it: minutes, or [days-]hours:minutes:seconds");
    static final Option THROTTLE = Option.whole("throttle", 1, 1_000_000, "The most tasks to run at once");
    static final Option TASKS = Option.whole(
            "tasks", 1, 1_000_000, "The most tasks to share the calls among (default: --batch, or else 20)");
    static final Option IDLE = Option.whole(
            "idle",
            0,
            1_000_000,
            "Seconds that a task waits for another call; 0 submits each round anew"
                    + " (default: a minute plus twice the longest call)");
    static final Option ACCOUNT = Option.text("account", "The account to charge");
    static final Option CPUS =
            Option.whole("cpus", 1, 100_000, "Processors for each task, for a program that uses several");
    static final Option MEMORY = Option.text("memory", "Memory for each task, as in 4G");
    static final Option RESEND = Option.whole("resend", 0, 1000, "How often a call is sent again when its task is lost")
            .byDefault("3");
    static final Option FOLDER =
            Option.text("folder", "A folder that all nodes share (default: beside the problem file)");

    private final BundleContext bundle;

    @Activate
    public SlurmExecutor(BundleContext bundle) {
        this.bundle = bundle;
    }

    @Override
    public String summary() {
        return "Calls and blocks of samples in a pool of tasks on a Slurm cluster";
    }

    @Override
    public List<Option> options() {
        return List.of(PARTITION, TIME, THROTTLE, TASKS, IDLE, ACCOUNT, CPUS, MEMORY, RESEND, FOLDER);
    }

    @Override
    public Session open(Job job) {
        String launch = bundle.getProperty(Commands.LAUNCH);
        if (launch == null) {
            throw new BetapointException(
                    "Slurm's tasks cannot start Betapoint from this host; set the framework property " + Commands.LAUNCH
                            + " to its command, one word a line");
        }
        PoolSettings settings = PoolSettings.of(job, launch.lines().toList());
        return new SlurmSession(
                job,
                job.shared(
                        WorkerPools.class,
                        settings,
                        () -> new WorkerPools(new Cluster(settings, new ProcessRunner(), System::nanoTime))));
    }
}
