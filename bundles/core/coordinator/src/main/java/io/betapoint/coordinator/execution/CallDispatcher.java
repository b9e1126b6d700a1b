package io.betapoint.coordinator.execution;

import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Executor;
import io.betapoint.api.model.Job;
import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.journal.CallRecord;
import io.betapoint.coordinator.journal.Journal;
import io.betapoint.coordinator.registry.ServiceHandle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gets the calls that a journal lacks, from an executor or else from the model itself. */
public final class CallDispatcher implements Job, AutoCloseable {
    private final ModelCaller callee;
    private final Journal journal;
    private final AnalysisPaths site;
    private final CallBudget meter;
    private final Optional<ServiceHandle<Executor>> executor;
    private final Supplier<String> description;

    /** Calls that this analysis has paid for, and not yet been charged for. */
    private final Set<CallRecord.Key> fresh = ConcurrentHashMap.newKeySet();

    private final AtomicLong answered = new AtomicLong();
    private volatile Set<CallRecord.Key> asked = Set.of();
    private volatile boolean failed;
    private volatile BiConsumer<String, String> counts = (request, reply) -> {};
    private Executor.@Nullable Session session;

    public CallDispatcher(
            ModelCaller callee,
            Journal journal,
            AnalysisPaths site,
            CallBudget meter,
            Optional<ServiceHandle<Executor>> executor,
            Supplier<String> description) {
        this.callee = callee;
        this.journal = journal;
        this.site = site;
        this.meter = meter;
        this.executor = executor;
        this.description = description;
    }

    public Journal journal() {
        return journal;
    }

    /** Whether an executor spreads the calls of one block, so that blocks are best taken one at a time. */
    public boolean spreads() {
        return executor.isPresent();
    }

    /** Whether nothing is kept of single calls. */
    public boolean forgets() {
        return callee.program().isEmpty() && journal.path().isEmpty();
    }

    /** A reply is missing only where a failure has kept the call from being made. */
    List<Optional<Reply>> fetch(List<double[]> points, boolean gradients, Account account) {
        if (forgets() && !spreads()) {
            return callee.call(points, false, this::checkCancelled).stream()
                    .map(call -> Optional.of(call.reply()))
                    .toList();
        }
        List<CallRecord.Key> keys =
                points.stream().map(x -> callee.key(x, gradients)).toList();
        Map<CallRecord.Key, double[]> missing = new LinkedHashMap<>();
        for (int k = 0; k < keys.size(); k++) {
            if (journal.find(keys.get(k)).isEmpty()) {
                missing.putIfAbsent(keys.get(k), points.get(k));
            }
        }
        try {
            if (!missing.isEmpty()) {
                call(List.copyOf(missing.values()), gradients);
            }
            return keys.stream().map(journal::find).toList();
        } finally {
            List<CallRecord.Key> found =
                    keys.stream().filter(key -> journal.find(key).isPresent()).toList();
            found.forEach(key -> account.settle(fresh.remove(key) ? 0 : 1, 0));
            account.settle(0, keys.size() - found.size());
            if (forgets()) {
                journal.forget();
            }
        }
    }

    private void call(List<double[]> points, boolean gradients) {
        if (!spreads()) {
            take(callee.call(points, gradients, this::checkCancelled));
            return;
        }
        List<String> requests = new ArrayList<>();
        int size = callee.pointsInARequest(points.size());
        for (int from = 0; from < points.size(); from += size) {
            requests.add(ModelCaller.request(points.subList(from, Math.min(points.size(), from + size)), gradients));
        }
        asked = points.stream().map(x -> callee.key(x, gradients)).collect(Collectors.toSet());
        answered.set(0);
        run(requests);
    }

    /** Has a worker count failures. Its replies go to the receiver, and in no journal. */
    void count(List<String> requests, BiConsumer<String, String> receiver) {
        counts = receiver;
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

    private void take(List<CallRecord> calls) {
        journal.add(calls);
        calls.forEach(call -> fresh.add(call.key()));
        // An executor may also bring what an earlier analysis had asked for.
        List<CallRecord> wanted =
                calls.stream().filter(call -> asked.contains(call.key())).toList();
        if (!site.analysis().boundedErrors()
                && wanted.stream().anyMatch(call -> call.reply().failure().isPresent())) {
            failed = true;
        }
        if (asked.size() > 1) {
            meter.progress("model calls", answered.addAndGet(wanted.size()), asked.size());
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
            journal.once(
                    callee.key(x, gradients),
                    this::checkCancelled,
                    () -> take(callee.call(List.of(x), gradients, this::checkCancelled)));
        }
    }

    @Override
    public void accept(String request, String reply) {
        if (RemoteCounting.isRequest(request)) {
            counts.accept(request, reply);
        } else {
            take(reply.lines()
                    .map(CallRecord::parse)
                    .filter(call -> journal.find(call.key()).isEmpty())
                    .toList());
        }
    }

    @Override
    public Optional<Spec> option(Option option) {
        return site.option(executor.orElseThrow().info().name(), option);
    }

    @Override
    public Path path(Option option, String suffix) {
        return option(option).map(given -> site.resolve(given, option.name())).orElseGet(() -> site.beside(suffix));
    }

    @Override
    public int threads() {
        return site.analysis().threads();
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
        meter.checkCancelled();
    }

    @Override
    public synchronized void close() {
        try (journal) {
            if (session != null) {
                session.close();
            }
        } finally {
            if (callee.program().isPresent()) {
                // It goes only if no failed call has left its folder there.
                callee.folders().toFile().delete();
            }
        }
    }

    /** Is told how many of the points cost nothing, and how many have no reply. */
    interface Account {
        void settle(int reused, int unanswered);
    }
}
