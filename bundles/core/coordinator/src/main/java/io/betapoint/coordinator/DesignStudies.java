package io.betapoint.coordinator;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.design.Studies;
import io.betapoint.api.design.Study;
import io.betapoint.coordinator.design.DesignStudy;
import io.betapoint.coordinator.design.StudyRunner;
import io.betapoint.coordinator.input.ErrorCauses;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Opens design studies on the coordinator's services. Those that are still open when it stops are cancelled. */
@Component
public final class DesignStudies implements Studies {
    private final Coordinator coordinator;
    private volatile boolean stopped;

    @Activate
    public DesignStudies(@Reference Coordinator coordinator) {
        this.coordinator = coordinator;
    }

    @Deactivate
    void stop() {
        stopped = true;
    }

    @Override
    public Study open(Problem problem, Analysis analysis, Monitor monitor) {
        if (stopped) {
            throw new BetapointException("Betapoint has been stopped");
        }
        Coordinator.requireNoCases(problem, "a design study");
        if (problem.time().isPresent() || !problem.observations().isEmpty()) {
            throw new BadInputException(
                    problem.place(),
                    "a design study, as of inverse, cannot be combined with "
                            + (problem.time().isPresent() ? "time" : "observations") + "; sweep a constant instead");
        }
        Monitor cancellable = new Monitor() {
            @Override
            public void progress(String stage, long done, long total) {
                monitor.progress(stage, done, total);
            }

            @Override
            public void notice(String message) {
                monitor.notice(message);
            }

            @Override
            public boolean cancelled() {
                return stopped || monitor.cancelled();
            }
        };
        StudyRunner runner = new StudyRunner(
                coordinator::bind, Coordinator.confined(problem, analysis).over(problem.defaults()), cancellable);
        try {
            return new DesignStudy(problem, runner);
        } catch (RuntimeException e) {
            runner.close();
            throw e instanceof BadInputException bad ? ErrorCauses.explain(bad, problem) : e;
        }
    }
}
