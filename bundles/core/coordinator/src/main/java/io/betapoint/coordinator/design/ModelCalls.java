package io.betapoint.coordinator.design;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.FailedCalls;
import io.betapoint.coordinator.execution.ReplySource;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The calls and exact gradients of a study, at all its designs. Each is made and charged once, and then serves every
 * limit state and every estimate that asks for it.
 */
final class ModelCalls implements AutoCloseable {
    /** Bounds the memory at some tens of megabytes. A model that is called more often is cheap enough to call again. */
    private static final int MAX_CALLS = 1 << 18;

    /** Bounds the outputs, and likewise the gradients, at 64 MB. */
    private static final int MAX_NUMBERS = 1 << 23;

    private final DesignModels models;
    private final CallBudget budget;
    private final InProcessCalls inProcess;
    private final Map<CallRequest.Key, CallOutcome> outcomes = new LinkedHashMap<>();
    private final Map<Object, Supplier<double[]>> gradients = new LinkedHashMap<>();
    private @Nullable Boolean dispatches;
    private @Nullable DispatchedCalls dispatched;

    ModelCalls(DesignModels models, StudyRunner runner) {
        this.models = models;
        this.budget = runner.budget();
        inProcess = new InProcessCalls(models, budget, runner.analysis().threads());
    }

    /** Whether calls go through a journal's file or an executor. */
    synchronized boolean areDispatched() {
        if (dispatches == null) {
            dispatches = models.areDispatched();
        }
        return dispatches;
    }

    synchronized Optional<CallOutcome> outcome(CallRequest call) {
        return Optional.ofNullable(outcomes.get(call.key()));
    }

    /** A gradient that has been computed. It throws what the model threw. */
    synchronized Optional<double[]> gradient(Object key) {
        return Optional.ofNullable(gradients.get(key)).map(Supplier::get);
    }

    /** Makes what is wanted as one batch. If a failure is fatal, the calls after one may be left unmade. */
    synchronized void make(WantedCalls wanted) {
        if (dispatched == null && areDispatched()) {
            dispatched = new DispatchedCalls(models, budget, inProcess);
        }
        wanted.calls.removeIf(call -> outcomes.containsKey(call.key()));
        int before = outcomes.size();
        budget.chargeRound(counted(wanted.calls), wanted.gradients.size());
        BiConsumer<CallRequest, CallOutcome> receiver = (call, outcome) -> outcomes.put(call.key(), outcome);
        if (dispatched == null) {
            inProcess.make(wanted.calls, receiver);
        } else {
            dispatched.make(wanted, receiver);
        }
        if (!wanted.calls.isEmpty() && outcomes.size() == before) {
            throw new BetapointException("the executor left a call unanswered");
        }
        wanted.gradients.forEach((key, gradient) -> gradients.put(key, attempt(gradient)));
        models.closeOldest();
    }

    /** A run of a program for its gradients counts as a gradient, and not as a call. */
    static int counted(Collection<CallRequest> calls) {
        return (int) calls.stream().filter(call -> !call.key().gradients()).count();
    }

    private static Supplier<double[]> attempt(Supplier<double[]> gradient) {
        try {
            return gradient.get()::clone;
        } catch (ModelFailedException | BadInputException ofThisPoint) {
            return () -> {
                throw ofThisPoint;
            };
        }
    }

    /**
     * Opens the model of some calls at one design. If the design is invalid, that is their outcome, and they are free.
     */
    static boolean opens(
            DesignModels models,
            List<CallRequest> calls,
            CallBudget budget,
            BiConsumer<CallRequest, CallOutcome> receiver) {
        try {
            models.model(calls.get(0).at());
            return true;
        } catch (BadInputException | ModelFailedException invalid) {
            budget.settle(0, counted(calls));
            calls.forEach(call -> receiver.accept(call, CallOutcome.of(invalid)));
            return false;
        }
    }

    /** Frees the memory of the oldest calls. No task that is to be begun again may still need them. */
    synchronized void forgetOldest() {
        forgetOldest(
                outcomes,
                Math.min(MAX_CALLS, MAX_NUMBERS / (1 + models.outputs().size())));
        forgetOldest(
                gradients,
                MAX_NUMBERS
                        / (models.variables().size() + models.inputs().names().size() + 100));
    }

    private static void forgetOldest(Map<?, ?> entries, int kept) {
        for (Iterator<?> oldest = entries.keySet().iterator(); entries.size() > kept; oldest.remove()) {
            oldest.next();
        }
    }

    /**
     * The replies at one design.
     *
     * @param await returns once some of the calls that it is given have been made
     */
    ReplySource source(ProblemAtDesign at, FailedCalls failedCalls, Consumer<WantedCalls> await) {
        return new ReplySource() {
            @Override
            public List<Optional<Reply>> fetch(List<double[]> points, boolean withGradients, CallAccount account) {
                List<CallRequest> calls = points.stream()
                        .map(x -> new CallRequest(at, x, withGradients))
                        .toList();
                Map<CallRequest, Reply> replies = new HashMap<>();
                WantedCalls missing = WantedCalls.of(calls);
                missing.fatal = failedCalls.areFatal();
                while (takeKnown(missing, replies)) {
                    WantedCalls asked = WantedCalls.of(missing.calls);
                    asked.fatal = missing.fatal;
                    await.accept(asked);
                }
                return calls.stream()
                        .map(call -> Optional.ofNullable(replies.get(call)))
                        .toList();
            }

            @Override
            public Optional<Path> journalPath() {
                return Optional.ofNullable(dispatched).flatMap(DispatchedCalls::journalPath);
            }

            @Override
            public @Nullable Throwable cause(double[] x) {
                return outcome(new CallRequest(at, x, false))
                        .map(CallOutcome::thrown)
                        .map(Throwable::getCause)
                        .orElse(null);
            }
        };
    }

    /** Moves the calls that have been made to the replies, and says whether the others are still needed. */
    private synchronized boolean takeKnown(WantedCalls missing, Map<CallRequest, Reply> replies) {
        missing.calls.forEach(call -> outcome(call).ifPresent(outcome -> replies.put(call, outcome.checked())));
        missing.calls.removeIf(replies::containsKey);
        return !missing.calls.isEmpty()
                && !(missing.fatal
                        && replies.values().stream()
                                .anyMatch(reply -> reply.failure().isPresent()));
    }

    /** Ends the executor's session. The outcomes are kept, and a later call opens another. */
    @Override
    public synchronized void close() {
        DispatchedCalls last = dispatched;
        dispatched = null;
        dispatches = null;
        if (last != null) {
            last.close();
        }
    }
}
