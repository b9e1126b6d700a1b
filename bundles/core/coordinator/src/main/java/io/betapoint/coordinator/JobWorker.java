package io.betapoint.coordinator;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Monitor;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Program;
import io.betapoint.api.model.Worker;
import io.betapoint.coordinator.calls.Callee;
import io.betapoint.coordinator.calls.Counting;
import io.betapoint.coordinator.calls.JobDescription;
import io.betapoint.coordinator.evaluation.Meter;
import io.betapoint.coordinator.evaluation.StandardLimitState;
import io.betapoint.coordinator.registry.Binding;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Answers an executor's requests in a process of their own. */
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
        Meter meter = new Meter(Long.MAX_VALUE, monitor);
        List<Model> paid = new ArrayList<>();
        try (Binding services = coordinator.bind();
                Prepared prepared = Prepared.of(job.problem(), services, model -> {
                    paid.add(model);
                    return model;
                })) {
            requireUnchanged(job, paid.get(0));
            Callee callee = new Callee(paid.get(0), job.problem(), job.folders());
            LimitState g =
                    new StandardLimitState(prepared.transform(), prepared.model(), prepared.system(), meter, true);
            while (requests.hasNext()) {
                meter.checkCancelled();
                String request = requests.next();
                replies.accept(
                        Counting.isRequest(request)
                                ? Counting.answer(request, g)
                                : callee.answer(request, meter::checkCancelled));
            }
        }
    }

    private static void requireUnchanged(JobDescription job, Model model) {
        Map<String, String> found = JobDescription.identity(model, job.problem());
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
