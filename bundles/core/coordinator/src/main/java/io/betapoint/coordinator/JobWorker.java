package io.betapoint.coordinator;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Program;
import io.betapoint.api.model.Worker;
import io.betapoint.coordinator.design.DesignSpace;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.StandardLimitState;
import io.betapoint.coordinator.execution.DesignJob;
import io.betapoint.coordinator.execution.JobDescription;
import io.betapoint.coordinator.execution.ModelCaller;
import io.betapoint.coordinator.execution.RemoteCounting;
import io.betapoint.coordinator.journal.ModelDependencies;
import io.betapoint.coordinator.journal.ModelIdentity;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.registry.BoundServices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Answers a remote executor's requests in a worker process, on a model that it rebuilds from the job's description. */
@Component
public final class JobWorker implements Worker {
    private final Coordinator coordinator;

    @Activate
    public JobWorker(@Reference Coordinator coordinator) {
        this.coordinator = coordinator;
    }

    @Override
    public void serve(String description, Iterator<String> requests, Consumer<String> replies, Monitor monitor) {
        JobDescription job = JobDescription.parse(description);
        CallBudget budget = new CallBudget(Long.MAX_VALUE, monitor);
        try (BoundServices services = coordinator.bind();
                ServedModel served = new ServedModel(job, services, budget)) {
            served.open(new double[0]);
            while (requests.hasNext()) {
                budget.checkCancelled();
                replies.accept(served.answer(requests.next()));
            }
        }
    }

    /** The job's model, at the design of the latest request if that named one. */
    private static final class ServedModel implements AutoCloseable {
        private final JobDescription job;
        private final BoundServices services;
        private final CallBudget budget;
        private double[] design = new double[0];
        private @Nullable PreparedProblem prepared;
        private UnaryOperator<String> answers = UnaryOperator.identity();

        ServedModel(JobDescription job, BoundServices services, CallBudget budget) {
            this.job = job;
            this.services = services;
            this.budget = budget;
        }

        String answer(String request) {
            if (!DesignJob.isRequest(request)) {
                return answers.apply(request);
            }
            if (!Arrays.equals(design, DesignJob.design(request))) {
                open(DesignJob.design(request));
            }
            return answers.apply(DesignJob.atDesign(request));
        }

        /** The job's identity is that of its start, so each design begins with a look at the model there. */
        void open(double[] wanted) {
            requireUnchanged(job, prepare(job.problem()));
            if (wanted.length > 0) {
                prepare(DesignSpace.at(job.problem(), wanted));
            }
            design = wanted;
        }

        private Model prepare(Problem problem) {
            close();
            List<Model> managed = new ArrayList<>();
            PreparedProblem opened = PreparedProblem.of(problem, services, model -> {
                managed.add(model);
                return model;
            });
            prepared = opened;
            ModelCaller caller = new ModelCaller(
                    managed.get(0),
                    problem,
                    job.folders(),
                    ModelDependencies.of(managed.get(0), problem, job.folders(), Optional.empty()));
            LimitState g =
                    new StandardLimitState(opened.transformation(), opened.model(), opened.system(), budget, true);
            answers = request -> RemoteCounting.isRequest(request)
                    ? RemoteCounting.answer(request, g)
                    : caller.answer(request, budget::checkCancelled);
            return managed.get(0);
        }

        @Override
        public void close() {
            PreparedProblem last = prepared;
            prepared = null;
            if (last != null) {
                last.close();
            }
        }
    }

    /**
     * Refuses a model whose files have changed since the job was written. The executable may differ between machines.
     */
    private static void requireUnchanged(JobDescription job, Model model) {
        Map<String, String> found = ModelIdentity.of(model, job.problem());
        List<String> changed = Stream.concat(found.keySet().stream(), job.identity().keySet().stream())
                .distinct()
                .filter(part -> !part.equals(Program.EXECUTABLE)
                        && !Objects.equals(found.get(part), job.identity().get(part)))
                .toList();
        if (!changed.isEmpty()) {
            throw new BetapointException("changed since the analysis began: " + String.join(", ", changed));
        }
    }
}
