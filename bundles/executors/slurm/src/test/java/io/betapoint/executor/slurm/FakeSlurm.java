package io.betapoint.executor.slurm;

import io.betapoint.api.Monitor;
import io.betapoint.api.model.Worker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Answers Slurm's commands, and runs each task on a thread. A reply is the job's description and the request. */
final class FakeSlurm implements CommandRunner {
    final List<List<String>> commands = new CopyOnWriteArrayList<>();
    final List<Task> tasks = new CopyOnWriteArrayList<>();
    final List<String> calls = new CopyOnWriteArrayList<>();

    /** The tasks' clock, which stands still unless a test advances it. */
    private final AtomicLong taskNanos = new AtomicLong();

    /** For a command's name, an answer that replaces the usual one where it is present. */
    final Map<String, Function<List<String>, Optional<CommandResult>>> overrides = new ConcurrentHashMap<>();

    volatile BiConsumer<Task, String> model = (task, request) -> {};
    volatile int slots = Integer.MAX_VALUE;
    volatile String reason = "Resources";
    volatile String timeLimit = "UNLIMITED";
    volatile String configuration = "";
    volatile Optional<Long> idleSeconds = Optional.empty();

    /** The cluster that takes the jobs. Empty for the local one, which a command without the flag sees. */
    volatile String cluster = "";

    private int jobs;

    static Optional<CommandResult> failure(String message) {
        return Optional.of(new CommandResult(false, "", "\n    " + message));
    }

    void advance(long seconds) {
        taskNanos.addAndGet(TimeUnit.SECONDS.toNanos(seconds));
    }

    List<List<String>> commands(String name) {
        return commands.stream().filter(words -> words.get(0).equals(name)).toList();
    }

    List<Task> live() {
        return tasks.stream()
                .filter(task -> task.state.matches("PENDING|RUNNING"))
                .toList();
    }

    @Override
    public CommandResult run(List<String> command, long timeoutMillis, Runnable checkCancelled) {
        commands.add(command);
        return overrides
                .getOrDefault(command.get(0), any -> Optional.empty())
                .apply(command)
                .orElseGet(() -> answer(command));
    }

    synchronized CommandResult answer(List<String> command) {
        boolean reaches = List.of(flag(command, "--clusters=").split(",", -1)).contains(cluster);
        List<Task> named = tasks.stream()
                .filter(task -> reaches && task.pool.name().equals(flag(command, "--name=")))
                .toList();
        String output = switch (command.get(0)) {
            case "scontrol" -> configuration;
            case "sbatch" -> submit(command);
            case "squeue" ->
                (cluster.isEmpty() ? "" : "CLUSTER: " + cluster + "\n")
                        + named.stream().map(Task::line).collect(Collectors.joining());
            default -> {
                named.forEach(task -> task.end("CANCELLED"));
                yield "";
            }
        };
        schedule();
        return new CommandResult(true, output, "");
    }

    static String flag(List<String> command, String prefix) {
        return command.stream()
                .filter(word -> word.startsWith(prefix))
                .map(word -> word.substring(prefix.length()))
                .findFirst()
                .orElse("");
    }

    private String submit(List<String> command) {
        PoolFolder pool = new PoolFolder(Path.of(flag(command, "--chdir=")));
        String last = flag(command, "--array=0-");
        jobs++;
        List<Task> added = new ArrayList<>();
        for (int k = 0; k <= (last.isEmpty() ? 0 : Integer.parseInt(last)); k++) {
            added.add(new Task(pool, last.isEmpty() ? "" + jobs : jobs + "_" + k));
        }
        tasks.addAll(added);
        return jobs + (cluster.isEmpty() ? "" : ";" + cluster) + "\n";
    }

    private synchronized void schedule() {
        long free = slots
                - tasks.stream().filter(task -> task.state.equals("RUNNING")).count();
        for (Task task : tasks) {
            if (task.state.equals("PENDING") && free-- > 0) {
                task.state = "RUNNING";
                task.thread.start();
            }
        }
    }

    void stop() throws InterruptedException {
        synchronized (this) {
            tasks.forEach(task -> task.end("CANCELLED"));
        }
        for (Task task : tasks) {
            task.thread.join();
        }
    }

    /** One task of an array, or a plain job. */
    final class Task {
        final PoolFolder pool;
        final String name;
        final Thread thread = new Thread(this::work);
        volatile String state = "PENDING";

        Task(PoolFolder pool, String name) {
            this.pool = pool;
            this.name = name;
        }

        void end(String ending) {
            synchronized (FakeSlurm.this) {
                if (state.matches("PENDING|RUNNING")) {
                    state = ending;
                    thread.interrupt();
                }
            }
        }

        private String line() {
            return String.join("|", name, state, timeLimit, "main", state.equals("PENDING") ? reason : "None") + "\n";
        }

        private void work() {
            Worker worker = (description, requests, replies, monitor) -> requests.forEachRemaining(request -> {
                calls.add(request);
                model.accept(this, request);
                if (!state.equals("RUNNING")) {
                    throw new IllegalStateException("the task was killed");
                }
                replies.accept(description + ": " + request);
            });
            try {
                new TaskRequests(pool, new RequestTaker(pool, name, idleSeconds, Monitor.NONE, taskNanos::get))
                        .serve(worker, Monitor.NONE);
                end("COMPLETED");
            } catch (IOException | RuntimeException e) {
                end("FAILED");
            }
            schedule();
        }
    }
}
