package io.betapoint.executor.slurm;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Service;
import io.betapoint.api.command.Commands;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.model.Worker;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The command that each task of a pool runs: {@code slurm-task FOLDER TASK [IDLE]}. */
@Component(property = Service.NAME + "=" + TaskCommand.NAME)
public final class TaskCommand implements Commands {
    static final String NAME = "slurm-task";

    private final Worker worker;

    @Activate
    public TaskCommand(@Reference Worker worker) {
        this.worker = worker;
    }

    @Override
    public int execute(List<String> arguments, PrintWriter out, PrintWriter err, Monitor monitor) {
        if (arguments.size() < 3
                || !String.join(" ", arguments.subList(2, arguments.size())).matches("\\d+(_\\d+)?( \\d{1,9})?")) {
            err.println("betapoint: " + NAME + " FOLDER TASK [IDLE] is for the jobs that --executor slurm submits");
            return 2;
        }
        PoolFolder pool = new PoolFolder(Path.of(arguments.get(1)));
        Optional<Long> idleSeconds =
                arguments.stream().skip(3).map(Long::valueOf).findFirst();
        try {
            new TaskRequests(pool, new RequestTaker(pool, arguments.get(2), idleSeconds, monitor, System::nanoTime))
                    .serve(worker, monitor);
            return 0;
        } catch (BetapointException | IOException | UncheckedIOException e) {
            err.println("betapoint: " + (e instanceof BetapointException ? e.getMessage() : e));
            return e instanceof StoppedException ? 3 : 1;
        }
    }
}
