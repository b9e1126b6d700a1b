package io.betapoint.coordinator.design;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Names;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.ParallelModel;
import io.betapoint.coordinator.execution.ModelCaller;
import io.betapoint.coordinator.model.FunctionModel;
import io.betapoint.numerics.BlockSize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Makes the calls of a study in this process, at any designs. A slow model is shared among the threads, and a Java
 * batch function gets all points at once.
 */
final class InProcessCalls {
    /** The models of this many designs are open at once, which is enough for the threads of one machine. */
    private static final int MAX_DESIGNS = 32;

    private static final CallOutcome NO_OUTPUTS = CallOutcome.of(Reply.of(new double[0], new double[0]));

    private final DesignModels models;
    private final CallBudget budget;
    private final Optional<FunctionModel> code;
    private final boolean batchFunction;
    private final Model ranges;

    /** An exception does not say whose it is, so a model that may throw gets one point at a time. */
    private boolean singly;

    private List<CallRequest> requests = List.of();
    private CallOutcome[] outcomes = new CallOutcome[0];

    InProcessCalls(DesignModels models, CallBudget budget, int threads) {
        this.models = models;
        this.budget = budget;
        code = FunctionModel.of(models.problem(), models.variables(), Map.of());
        code.ifPresent(own -> own.calls().watch(budget));
        batchFunction = code.filter(own -> own.calls().isBatch()).isPresent();
        singly = code.isPresent() && !batchFunction;
        ranges = batchFunction || threads == 1 ? new RequestRanges() : new ParallelModel(new RequestRanges(), threads);
    }

    boolean isBatchFunction() {
        return batchFunction;
    }

    /** Makes calls that the budget has been charged for. */
    void make(Collection<CallRequest> calls, BiConsumer<CallRequest, CallOutcome> receiver) {
        if (ModelCaller.isFormula(models.problem())) {
            calls.forEach(call -> receiver.accept(call, NO_OUTPUTS));
            return;
        }
        if (code.isPresent()) {
            makeAll(List.copyOf(calls), receiver);
            return;
        }
        List<List<CallRequest>> designs = CallRequest.byDesign(calls);
        for (int from = 0; from < designs.size(); from += MAX_DESIGNS) {
            List<CallRequest> valid = new ArrayList<>();
            for (List<CallRequest> ofDesign : designs.subList(from, Math.min(designs.size(), from + MAX_DESIGNS))) {
                if (ModelCalls.opens(models, ofDesign, budget, receiver)) {
                    valid.addAll(ofDesign);
                }
            }
            makeAll(valid, receiver);
            models.closeOldest();
        }
    }

    private void makeAll(List<CallRequest> calls, BiConsumer<CallRequest, CallOutcome> receiver) {
        requests = calls;
        outcomes = new CallOutcome[calls.size()];
        try {
            evaluateAll();
        } catch (ModelFailedException | BadInputException ofSomePoint) {
            budget.chargeRound(calls.size(), 0);
            singly = true;
            evaluateAll();
            singly = !batchFunction;
        }
        IntStream.range(0, calls.size()).forEach(k -> receiver.accept(calls.get(k), outcomes[k]));
    }

    private void evaluateAll() {
        if (!requests.isEmpty()) {
            Block indices = Block.of(1, requests.size());
            Arrays.setAll(indices.row(0), k -> k);
            ranges.evaluator(requests.size()).evaluate(indices, Block.of(0, requests.size()));
        }
    }

    private void evaluateRange(int from, int to) {
        int capacity = singly
                ? 1
                : batchFunction
                        ? to - from
                        : BlockSize.capacity(models.variables().size());
        for (int first = from, end; first < to; first = end) {
            budget.checkCancelled();
            end = first + 1;
            while (end < Math.min(to, first + capacity) && (code.isPresent() || haveOneDesign(first, end))) {
                end++;
            }
            try {
                evaluateBlock(first, end);
            } catch (ModelFailedException | BadInputException e) {
                if (!singly && requests.size() > 1) {
                    throw e;
                }
                outcomes[first] = CallOutcome.of(e);
            }
        }
    }

    private boolean haveOneDesign(int first, int second) {
        return requests.get(first).at().hash().equals(requests.get(second).at().hash());
    }

    private void evaluateBlock(int from, int to) {
        Block x = Block.of(models.variables().size(), to - from);
        Block y = Block.of(models.outputs().size(), to - from);
        IntStream.range(from, to)
                .forEach(k -> x.setPoint(k - from, requests.get(k).x()));
        // A point that the model skips must show as NaN.
        IntStream.range(0, y.variables()).forEach(row -> Arrays.fill(y.row(row), Double.NaN));
        Map<Integer, ModelFailedException> failures = Map.of();
        if (code.isPresent()) {
            List<Map<String, Double>> constants = requests.subList(from, to).stream()
                    .map(request -> request.at().constants().values())
                    .toList();
            failures = code.get().evaluate(x, constants::get, y);
        } else {
            models.model(requests.get(from).at()).evaluate(x, y);
        }
        double[] exact = new double[y.variables()];
        IntStream.range(from, to).forEach(k -> outcomes[k] = CallOutcome.of(Reply.of(y.point(k - from), exact)));
        failures.forEach((slot, failure) -> outcomes[from + slot] = CallOutcome.of(failure));
    }

    /** Takes the numbers of consecutive requests as its one input, so that a {@link ParallelModel} can split them. */
    private final class RequestRanges implements Model {
        @Override
        public Names outputs() {
            return Names.of();
        }

        @Override
        public Evaluator evaluator(int capacity) {
            return (indices, none) -> evaluateRange((int) indices.row(0)[0], (int) indices.row(0)[0] + indices.size());
        }
    }
}
