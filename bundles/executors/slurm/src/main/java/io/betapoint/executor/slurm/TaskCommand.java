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
import java.util.Iterator;
import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The command that each task of a job array runs: {@code slurm-task FOLDER TASKS TASK}. */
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
        if (arguments.size() != 4
                || !arguments.get(2).matches("[1-9]\\d{0,8}")
                || !arguments.get(3).matches("\\d{1,9}")) {
            err.println("betapoint: " + NAME + " FOLDER TASKS TASK is for the jobs that --executor slurm submits");
            return 2;
        }
        BatchFolder batch = new BatchFolder(Path.of(arguments.get(1)));
        try {
            TaskRequests requests =
                    new TaskRequests(batch, Integer.parseInt(arguments.get(2)), Integer.parseInt(arguments.get(3)));
            worker.serve(batch.description(), requests, requests::reply, monitor);
            return 0;
        } catch (BetapointException | IOException | UncheckedIOException e) {
            err.println("betapoint: " + (e instanceof BetapointException ? e.getMessage() : e));
            return e instanceof StoppedException ? 3 : 1;
        }
    }

    /** Iterates over one task's requests, and stops early when the batch is stopped. */
    private static final class TaskRequests implements Iterator<String> {
        private final BatchFolder batch;
        private final List<String> requests;
        private final int tasks;
        private int current;

        TaskRequests(BatchFolder batch, int tasks, int task) throws IOException {
            this.batch = batch;
            this.requests = batch.requests();
            this.tasks = tasks;
            this.current = task - tasks;
        }

        @Override
        public boolean hasNext() {
            return current + tasks < requests.size() && !batch.isStopped();
        }

        @Override
        public String next() {
            current += tasks;
            return requests.get(current);
        }

        void reply(String reply) {
            try {
                batch.reply(current, reply);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
