package io.betapoint.coordinator.design;

import io.betapoint.api.Problem;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.analysis.ModelExecution;
import io.betapoint.coordinator.execution.CallDispatcher;
import io.betapoint.coordinator.model.ModelFactory;
import io.betapoint.probability.space.RandomVector;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The model whose calls are counted, at one design. Its journal is opened when its first call is wanted. */
final class CountedModel implements AutoCloseable {
    private final Problem problem;
    private final double[] design;
    private final StudyRunner runner;
    private final RandomVector variables;
    private final Model model;
    private final Queue<SizedEvaluator> idle = new ConcurrentLinkedQueue<>();
    private @Nullable ModelExecution execution;

    CountedModel(Problem problem, ProblemAtDesign at, StudyRunner runner) {
        this.problem = problem;
        this.design = at.design();
        this.runner = runner;
        variables = new RandomVector(problem, at.constants(), runner.services());
        model = ModelFactory.counted(problem, variables, runner.services(), note -> {});
    }

    Model model() {
        return model;
    }

    RandomVector variables() {
        return variables;
    }

    /** Evaluates a block in this process. Several threads may do so at once. */
    void evaluate(Block x, Block y) {
        SizedEvaluator last = idle.poll();
        SizedEvaluator own = last != null && last.capacity() >= x.size()
                ? last
                : new SizedEvaluator(model.evaluator(x.size()), x.size());
        own.evaluator().evaluate(x, y);
        idle.add(own);
    }

    /** The journal and the executor, for a study whose calls go through either. */
    synchronized CallDispatcher dispatcher() {
        if (execution == null) {
            ModelExecution opened = new ModelExecution(
                    DesignSpace.at(problem, design), runner.route(), runner.services(), runner.budget());
            opened.manage(model);
            execution = opened;
        }
        return execution.dispatcher().orElseThrow();
    }

    @Override
    public synchronized void close() {
        ModelExecution opened = execution;
        try (opened) {
            model.close();
        }
    }

    private record SizedEvaluator(Evaluator evaluator, int capacity) {}
}
