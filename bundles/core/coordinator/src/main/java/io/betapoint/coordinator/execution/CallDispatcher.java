package io.betapoint.coordinator.execution;

import io.betapoint.api.Analysis;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Executor;
import io.betapoint.api.model.Job;
import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.FailedCalls;
import io.betapoint.coordinator.journal.CallRecord;
import io.betapoint.coordinator.journal.Journal;
import io.betapoint.coordinator.registry.ServiceHandle;
import io.betapoint.coordinator.registry.SharedResources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gets the calls that the journal lacks, from an executor or else from the model itself. It is the {@link Job} that the
 * executor sees.
 */
public final class CallDispatcher implements Job, ReplySource, AutoCloseable {
    private final ModelCaller caller;
    private final Journal journal;
    private final AnalysisPaths paths;
    private final CallBudget budget;
    private final FailedCalls failedCalls;
    private final Optional<ServiceHandle<Executor>> executor;
    private final Supplier<String> description;
    private final SharedResources resources;

    private final AtomicLong answered = new AtomicLong();
    private volatile Set<CallRecord.Key> asked = Set.of();
    private volatile boolean failed;
    private volatile BiConsumer<String, String> countReceiver = (request, reply) -> {};
    private Executor.@Nullable Session session;

    public CallDispatcher(
            ModelCaller caller,
            Journal journal,
            AnalysisPaths paths,
            CallBudget budget,
            FailedCalls failedCalls,
            Optional<ServiceHandle<Executor>> executor,
            Supplier<String> description,
            SharedResources resources) {
        this.caller = caller;
        this.journal = journal;
        this.paths = paths;
        this.budget = budget;
        this.failedCalls = failedCalls;
        this.executor = executor;
        this.description = description;
        this.resources = resources;
    }

    public Journal journal() {
        return journal;
    }

    /** Whether an executor runs the calls of a block in parallel, so that blocks should be evaluated one at a time. */
    public boolean usesExecutor() {
        return executor.isPresent();
    }

    /** Whether single calls are discarded after use, as they are without a journal file or a program. */
    public boolean keepsNoCalls() {
        return caller.program().isEmpty() && journal.path().isEmpty();
    }

    ServiceHandle<Executor> executor() {
        return executor.orElseThrow();
    }

    @Override
    public Optional<Path> journalPath() {
        return journal.path();
    }

    @Override
    public List<Optional<Reply>> fetch(List<double[]> points, boolean gradients, CallAccount account) {
        if (keepsNoCalls() && !usesExecutor()) {
            List<Optional<Reply>> replies = new ArrayList<>();
            try {
                caller.call(
                        points,
                        false,
                        this::checkCancelled,
                        () -> false,
                        calls -> calls.forEach(call -> replies.add(Optional.of(call.reply()))));
                return replies;
            } finally {
                account.settle(0, points.size() - replies.size());
            }
        }
        List<Optional<Reply>> replies;
        try {
            List<double[]> missing = missing(points, gradients);
            if (!missing.isEmpty()) {
                call(missing, gradients);
            }
        } finally {
            replies = collect(points, gradients, account);
        }
        return replies;
    }

    /** The requests for those points that the journal lacks, which the caller hands to an executor itself. */
    public List<String> requestsFor(List<double[]> points, boolean gradients) {
        return requests(missing(points, gradients), gradients);
    }

    /** The replies that have come for these points. */
    public List<Optional<Reply>> collect(List<double[]> points, boolean gradients, CallAccount account) {
        List<Optional<Reply>> replies = new ArrayList<>();
        for (double[] x : points) {
            CallRecord.Key key = caller.key(x, gradients);
            Optional<Reply> reply = journal.find(key);
            account.settle(reply.isPresent() && journal.isReused(key) ? 1 : 0, reply.isPresent() ? 0 : 1);
            replies.add(reply);
        }
        if (keepsNoCalls()) {
            journal.clear();
        }
        return replies;
    }

    /** Takes the values of calls that have been made elsewhere in this process. */
    public void record(List<double[]> points, List<Reply> replies) {
        if (!points.isEmpty()) {
            store(caller.records(points, replies, false));
        }
    }

    /** The distinct points that the journal lacks. */
    public List<double[]> missing(List<double[]> points, boolean gradients) {
        Map<CallRecord.Key, double[]> missing = new LinkedHashMap<>();
        for (double[] x : points) {
            CallRecord.Key key = caller.key(x, gradients);
            if (journal.find(key).isEmpty()) {
                missing.putIfAbsent(key, x);
            }
        }
        makeTrialCalls(missing, gradients);
        return List.copyOf(missing.values());
    }

    /** Makes singly the calls that may let the journal answer the others, and removes all that it then has. */
    private void makeTrialCalls(Map<CallRecord.Key, double[]> missing, boolean gradients) {
        for (CallRecord.Key key : List.copyOf(missing.keySet())) {
            double[] x = missing.get(key);
            if (x != null && journal.takeForTrial(key)) {
                call(List.of(x), gradients);
                missing.keySet().removeIf(other -> journal.find(other).isPresent());
            }
        }
    }

    private void call(List<double[]> points, boolean gradients) {
        if (!usesExecutor()) {
            caller.call(points, gradients, this::checkCancelled, failedCalls::areFatal, this::store);
            return;
        }
        run(requests(points, gradients));
    }

    private List<String> requests(List<double[]> points, boolean gradients) {
        List<String> requests = new ArrayList<>();
        int size = caller.pointsPerRequest(points.size());
        for (int from = 0; from < points.size(); from += size) {
            requests.add(ModelCaller.request(points.subList(from, Math.min(points.size(), from + size)), gradients));
        }
        asked = points.stream().map(x -> caller.key(x, gradients)).collect(Collectors.toSet());
        answered.set(0);
        failed = false;
        return requests;
    }

    /** Sends requests for failure counts to the workers. The replies go to the receiver, and are not journaled. */
    void count(List<String> requests, BiConsumer<String, String> receiver) {
        countReceiver = receiver;
        run(requests);
    }

    private synchronized void run(List<String> requests) {
        failed = false;
        executor.orElseThrow().call(service -> {
            if (session == null) {
                session = service.open(this);
            }
            session.run(requests);
            return requests;
        });
    }

    private void store(List<CallRecord> calls) {
        journal.add(calls);
        // An executor may also deliver replies that an earlier analysis asked for. Their failures must not stop this
        // one.
        List<CallRecord> wanted =
                calls.stream().filter(call -> asked.contains(call.key())).toList();
        if (failedCalls.areFatal()
                && wanted.stream().anyMatch(call -> call.reply().failure().isPresent())) {
            failed = true;
        }
        if (asked.size() > 1) {
            budget.progress("model calls", answered.addAndGet(wanted.size()), asked.size());
        }
    }

    @Override
    public void runHere(String request) {
        if (RemoteCounting.isRequest(request)) {
            throw new IllegalStateException("a remote executor must leave this request to a worker");
        }
        List<double[]> points = ModelCaller.points(request);
        boolean gradients = ModelCaller.wantsGradients(request);
        for (double[] x : points) {
            journal.callOnce(
                    caller.key(x, gradients),
                    this::checkCancelled,
                    () -> store(caller.call(List.of(x), gradients, this::checkCancelled)));
        }
    }

    @Override
    public void accept(String request, String reply) {
        if (RemoteCounting.isRequest(request)) {
            countReceiver.accept(request, reply);
        } else {
            store(reply.lines()
                    .map(CallRecord::parse)
                    .filter(call -> journal.find(call.key()).isEmpty())
                    .toList());
        }
    }

    @Override
    public boolean isCurrent(String request, String reply) {
        return RemoteCounting.isRequest(request)
                || reply.lines().map(CallRecord::parse).allMatch(journal::isCurrent);
    }

    @Override
    public Optional<Spec> option(Option option) {
        return paths.option(executor.orElseThrow().info().name(), option);
    }

    @Override
    public Path path(Option option, String suffix) {
        return option(option).map(given -> paths.resolve(given, option.name())).orElseGet(() -> paths.beside(suffix));
    }

    @Override
    public int threads() {
        Analysis analysis = paths.analysis();
        return batch() > 1 && analysis.setting("threads").isEmpty() ? batch() : analysis.threads();
    }

    @Override
    public int batch() {
        return paths.analysis().batch();
    }

    @Override
    public String description() {
        return description.get();
    }

    @Override
    public boolean hasFailed() {
        return failed;
    }

    @Override
    public void checkCancelled() {
        budget.checkCancelled();
    }

    @Override
    public void notice(String message) {
        budget.notice(message);
    }

    @Override
    public <T extends AutoCloseable> T shared(Class<T> type, Object key, Supplier<T> create) {
        return resources.get(type, key, create);
    }

    @Override
    public synchronized void close() {
        try (journal) {
            if (session != null) {
                session.close();
            }
        } finally {
            if (caller.program().isPresent()) {
                // The folder is deleted only if it is empty, so the files of a failed call remain for the user.
                caller.folders().toFile().delete();
            }
        }
    }
}
