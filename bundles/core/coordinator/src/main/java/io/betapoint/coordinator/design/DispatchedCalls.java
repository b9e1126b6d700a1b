package io.betapoint.coordinator.design;

import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.execution.CallDispatcher;
import io.betapoint.coordinator.execution.DesignJob;
import io.betapoint.coordinator.execution.ReplySource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the calls of a study through the journal, and hands those of all designs to the executor as one batch. */
final class DispatchedCalls implements AutoCloseable {
    private final DesignModels models;
    private final CallBudget budget;
    private final CallDispatcher first;
    private final InProcessCalls inProcess;
    private final DesignJob job;

    /** Opens the journal. */
    DispatchedCalls(DesignModels models, CallBudget budget, InProcessCalls inProcess) {
        this.models = models;
        this.inProcess = inProcess;
        this.budget = budget;
        first = models.first().dispatcher();
        job = new DesignJob(first, design -> models.model(models.at(design)).dispatcher());
    }

    /** Makes calls that the budget has been charged for, and corrects it for those that were reused or not made. */
    void make(WantedCalls wanted, BiConsumer<CallRequest, CallOutcome> receiver) {
        List<Part> parts = new ArrayList<>();
        for (List<CallRequest> ofDesign : CallRequest.byDesign(wanted.calls)) {
            if (ModelCalls.opens(models, ofDesign, budget, receiver)) {
                CallDispatcher dispatcher = models.model(ofDesign.get(0).at()).dispatcher();
                ofDesign.stream()
                        .collect(Collectors.groupingBy(
                                call -> call.key().gradients(), TreeMap::new, Collectors.toList()))
                        .forEach((gradients, calls) -> parts.add(new Part(dispatcher, calls, gradients)));
            }
        }
        if (!first.usesExecutor() && !inProcess.isBatchFunction()) {
            parts.forEach(part ->
                    part.deliver(part.dispatcher().fetch(part.points(), part.gradients(), account(part)), receiver));
            return;
        }
        try {
            if (!first.usesExecutor()) {
                makeAsOneBatch(parts);
                return;
            }
            List<String> requests =
                    parts.stream().flatMap(part -> requests(part, wanted)).toList();
            if (!requests.isEmpty()) {
                job.run(
                        requests,
                        wanted.fatal ? parts.stream().map(Part::dispatcher).toList() : List.of());
            }
        } finally {
            parts.forEach(part ->
                    part.deliver(part.dispatcher().collect(part.points(), part.gradients(), account(part)), receiver));
        }
    }

    /**
     * A Java batch function gets the points of all designs at once, though each design has its own part of the journal.
     */
    private void makeAsOneBatch(List<Part> parts) {
        IdentityHashMap<Part, List<CallRequest>> missing = new IdentityHashMap<>();
        for (Part part : parts) {
            ProblemAtDesign at = part.calls().get(0).at();
            missing.put(
                    part,
                    part.dispatcher().missing(part.points(), false).stream()
                            .map(x -> new CallRequest(at, x, false))
                            .toList());
        }
        Map<CallRequest, Reply> replies = new HashMap<>();
        inProcess.make(
                parts.stream().map(missing::get).flatMap(List::stream).toList(),
                (call, outcome) -> replies.put(call, outcome.checked()));
        for (Part part : parts) {
            List<CallRequest> made = Objects.requireNonNull(missing.get(part));
            part.dispatcher()
                    .record(
                            made.stream().map(CallRequest::x).toList(),
                            made.stream().map(replies::get).toList());
        }
    }

    private static Stream<String> requests(Part part, WantedCalls wanted) {
        // A run for the gradients gives the values too.
        List<double[]> points = part.calls().stream()
                .filter(call -> part.gradients() || !wanted.calls.contains(new CallRequest(call.at(), call.x(), true)))
                .map(CallRequest::x)
                .toList();
        double[] design = part.calls().get(0).at().design();
        return part.dispatcher().requestsFor(points, part.gradients()).stream()
                .map(request -> DesignJob.request(design, request));
    }

    private ReplySource.CallAccount account(Part part) {
        return part.gradients() ? ReplySource.CallAccount.NONE : budget::settle;
    }

    Optional<Path> journalPath() {
        return first.journalPath();
    }

    @Override
    public void close() {
        job.close();
    }

    /** The calls of one kind at one design. */
    private record Part(CallDispatcher dispatcher, List<CallRequest> calls, boolean gradients) {
        List<double[]> points() {
            return calls.stream().map(CallRequest::x).toList();
        }

        void deliver(List<Optional<Reply>> replies, BiConsumer<CallRequest, CallOutcome> receiver) {
            for (int k = 0; k < calls.size(); k++) {
                CallRequest call = calls.get(k);
                replies.get(k).ifPresent(reply -> receiver.accept(call, CallOutcome.of(reply)));
            }
        }
    }
}
