package io.betapoint.coordinator;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Monitor;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Program;
import io.betapoint.api.model.Worker;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.StandardLimitState;
import io.betapoint.coordinator.execution.JobDescription;
import io.betapoint.coordinator.execution.ModelCaller;
import io.betapoint.coordinator.execution.RemoteCounting;
import io.betapoint.coordinator.journal.ModelDependencies;
import io.betapoint.coordinator.journal.ModelIdentity;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.registry.BoundServices;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
        List<Model> managed = new ArrayList<>();
        try (BoundServices services = coordinator.bind();
                PreparedProblem prepared = PreparedProblem.of(job.problem(), services, model -> {
                    managed.add(model);
                    return model;
                })) {
            requireUnchanged(job, managed.get(0));
            ModelCaller caller = new ModelCaller(
                    managed.get(0),
                    job.problem(),
                    job.folders(),
                    ModelDependencies.of(managed.get(0), job.problem(), job.folders(), Optional.empty()));
            LimitState g = new StandardLimitState(
                    prepared.transformation(), prepared.model(), prepared.system(), budget, true);
            while (requests.hasNext()) {
                budget.checkCancelled();
                String request = requests.next();
                replies.accept(
                        RemoteCounting.isRequest(request)
                                ? RemoteCounting.answer(request, g)
                                : caller.answer(request, budget::checkCancelled));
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
