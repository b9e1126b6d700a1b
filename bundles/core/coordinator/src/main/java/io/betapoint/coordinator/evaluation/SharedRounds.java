package io.betapoint.coordinator.evaluation;

import io.betapoint.api.BetapointException;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Lets computations that are written step by step share rounds of model calls, for {@code --batch}. Each is run until
 * it asks for a point that is not cached, and is abandoned there. The points of all are evaluated together, so that
 * running them again finds those in the cache. No thread is needed, and the order of the calls is always the same.
 */
public final class SharedRounds {
    /** Calls that may go unused take at most this share of the remaining budget in one round. */
    private static final double MAX_SPECULATIVE_SHARE = 0.05;

    private final CallBudget budget;
    private boolean dryRun;

    public SharedRounds(CallBudget budget) {
        this.budget = budget;
    }

    /** Whether a round holds more than one call. */
    public boolean areShared() {
        return budget.batch() > 1;
    }

    /** As {@link Context#prefetch}. */
    public void prefetch(List<Runnable> requests) {
        if (!areShared() || requests.isEmpty()) {
            return;
        }
        Optional<Abandoned> first = dryRun(requests.get(0)).filter(Abandoned::canShare);
        if (first.isEmpty()) {
            return;
        }
        List<Request> spare = new ArrayList<>(first.get().spare);
        for (Runnable request : requests.subList(1, requests.size())) {
            dryRun(request).ifPresent(other -> spare.addAll(other.needed));
        }
        evaluate(first.get().needed, spare);
    }

    /** As {@link Context#inLockstep}. A task must be ready to start from its beginning each time. */
    public <T> List<T> inLockstep(List<Supplier<T>> tasks) {
        if (areShared() && tasks.size() > 1) {
            List<Supplier<T>> open = tasks;
            while (!open.isEmpty()) {
                open = advance(open);
            }
        }
        return tasks.stream().map(Supplier::get).toList();
    }

    /** Evaluates what the tasks need next, and returns those that needed anything. */
    @SuppressWarnings("ReturnValueIgnored") // A dry run is made only to learn which calls a task needs.
    private <T> List<Supplier<T>> advance(List<Supplier<T>> tasks) {
        List<Supplier<T>> open = new ArrayList<>();
        List<Abandoned> waiting = new ArrayList<>();
        for (Supplier<T> task : tasks) {
            dryRun(task::get).filter(Abandoned::canShare).ifPresent(wanted -> {
                open.add(task);
                waiting.add(wanted);
            });
        }
        List<Request> spare = new ArrayList<>();
        int longest = waiting.stream().mapToInt(task -> task.spare.size()).max().orElse(0);
        for (int rank = 0; rank < longest; rank++) {
            for (Abandoned task : waiting) {
                spare.addAll(
                        task.spare.subList(Math.min(rank, task.spare.size()), Math.min(rank + 1, task.spare.size())));
            }
        }
        List<Request> needed =
                waiting.stream().flatMap(task -> task.needed.stream()).toList();
        return !needed.isEmpty() && evaluate(needed, spare) ? open : List.of();
    }

    /** What the work would ask the model for. Empty if it needs no call, or if it ends at a point without a value. */
    private Optional<Abandoned> dryRun(Runnable work) {
        boolean outer = dryRun;
        dryRun = true;
        try {
            work.run();
            return Optional.empty();
        } catch (Abandoned wanted) {
            return Optional.of(wanted);
        } catch (NotANumberException e) {
            return Optional.empty();
        } finally {
            dryRun = outer;
        }
    }

    /** Returns false where the budget does not cover the needed points, which are then left to be asked for singly. */
    private boolean evaluate(List<Request> needed, List<Request> spare) {
        if (dryRun) {
            throw new Abandoned(needed, spare);
        }
        MergedBatch round = new MergedBatch();
        needed.forEach(request -> round.add(request.points(), request.missing(), Integer.MAX_VALUE));
        if (round.size() > budget.remaining()) {
            return false;
        }
        int free = (int) Math.min(
                Math.floorMod(-round.size(), budget.batch()),
                MAX_SPECULATIVE_SHARE * (double) (budget.remaining() - round.size()));
        int limit = round.size() + free;
        spare.forEach(request -> round.add(request.points(), request.missing(), limit));
        needed.get(0).cache().valuesOrNaN(round, 0, "model calls");
        return true;
    }

    /** Abandons a dry run that needs these points of a batch. */
    void beforeEvaluating(ValueCache cache, PointBatch points, int[] missing) {
        if (dryRun) {
            throw new Abandoned(List.of(new Request(cache, points, missing)), List.of());
        }
    }

    /** Abandons a dry run that needs a call which the cache would not keep, and which therefore cannot be shared. */
    void beforeUncachedCall() {
        if (dryRun) {
            throw new Abandoned(List.of(), List.of());
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Requests are never compared.
    private record Request(ValueCache cache, PointBatch points, int[] missing) {}

    /** It is one of our own exceptions, so that it passes through a service without being reported as its fault. */
    private static final class Abandoned extends BetapointException {
        final transient List<Request> needed;
        final transient List<Request> spare;

        Abandoned(List<Request> needed, List<Request> spare) {
            super("a computation was put off until its model calls are made");
            this.needed = needed;
            this.spare = spare;
        }

        boolean canShare() {
            return !needed.isEmpty();
        }
    }
}
