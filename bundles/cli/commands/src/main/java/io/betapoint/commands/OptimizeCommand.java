package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.design.Optimization;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.commands.json.DesignJson;
import io.betapoint.commands.text.DesignText;
import io.betapoint.commands.text.StepText;
import io.betapoint.report.OptimumReport;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "optimize",
        abbreviateSynopsis = true,
        description = "Find the best design at which each limit state has its target beta.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  betapoint optimize sizing.yaml                  # meets the targets by form",
            "  betapoint optimize sizing.yaml --method sospa   # meets them at second order",
            "  betapoint optimize sizing.yaml --strategy pma --verify --report design.html"
        })
final class OptimizeCommand extends AnalysisCommand {
    private final Lookup lookup;
    private Plan plan = Plan.defaults();

    @CommandLine.Mixin
    MethodOption method = new MethodOption();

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
    ReportOption report = new ReportOption();

    OptimizeCommand(Session session, Lookup lookup) {
        super(session);
        this.lookup = lookup;
    }

    @Override
    public Integer call() throws IOException {
        Analysis analysis = method.into(settings.analysis());
        Problem problem = source.read(session.reader());
        report.prepare(this, problem, analysis, List.of());
        PrintWriter lines = json ? err() : session.out();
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
        report.write(session, subject -> OptimumReport.html(subject, optimum));
        return ExitCode.of(optimum.status());
    }
}
