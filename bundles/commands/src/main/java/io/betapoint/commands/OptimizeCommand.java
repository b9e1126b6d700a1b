package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.Status;
import io.betapoint.api.design.Optimization;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.commands.json.DesignJson;
import io.betapoint.commands.text.DesignText;
import io.betapoint.commands.text.StepText;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "optimize",
        abbreviateSynopsis = true,
        description = "Find the best design at which each limit state has its target beta.")
final class OptimizeCommand extends BaseCommand {
    private final Lookup lookup;
    private Plan plan = Plan.defaults();

    @CommandLine.Option(
            names = "--method",
            paramLabel = "NAME",
            description = "The method whose pf is to meet the targets (default form).")
    @Nullable
    String method;

    @CommandLine.Option(names = "--strategy", paramLabel = "NAME", description = "sora (default), pma or ria.")
    void strategy(String name) {
        plan = plan.withStrategy(name);
    }

    @CommandLine.Option(
            names = "--optimizer",
            paramLabel = "NAME",
            description = "The deterministic optimizer (default sqp).")
    void optimizer(String name) {
        plan = plan.withOptimizer(name);
    }

    @CommandLine.Option(names = "--max-cycles", paramLabel = "N", description = "The most cycles to run (default 30).")
    @Nullable
    Integer cycles;

    @CommandLine.Option(names = "--verify", description = "Check the final design with the method auto.")
    boolean verify;

    @CommandLine.Mixin
    AnalysisOptions settings = new AnalysisOptions();

    @CommandLine.Mixin
    ProblemOptions source = new ProblemOptions();

    OptimizeCommand(Session session, Lookup lookup) {
        super(session);
        this.lookup = lookup;
    }

    static Analysis withMethod(Analysis analysis, @Nullable String method) {
        return method == null ? analysis : analysis.with("method", Spec.of(method, new Place("--method", 0)));
    }

    @Override
    public Integer call() throws IOException {
        Analysis analysis = withMethod(settings.analysis(), method);
        Problem problem = source.read(session.reader());
        PrintWriter lines = json ? Objects.requireNonNull(command).commandLine().getErr() : session.out();
        Plan whole = (cycles == null ? plan : plan.withMaxCycles(cycles))
                .withVerification(verify)
                .withListener(new StepText(source.title(problem), lines));
        Optimum optimum = lookup.with(
                Optimization.class, service -> service.optimize(problem, analysis, whole, session.monitor()));
        answer(optimum);
        if (json) {
            DesignJson.write(problem.name(), optimum, session.out());
        } else {
            DesignText.write(optimum, session.out());
        }
        return optimum.status() == Status.INCONCLUSIVE ? ExitCode.INCONCLUSIVE : ExitCode.RESULT;
    }
}
