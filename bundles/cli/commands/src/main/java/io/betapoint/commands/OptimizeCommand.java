package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.design.Optimization;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.commands.json.OptimizationJson;
import io.betapoint.commands.options.MethodOption;
import io.betapoint.commands.options.ReportOption;
import io.betapoint.commands.text.IterationPrinter;
import io.betapoint.commands.text.OptimizationText;
import io.betapoint.report.OptimumReport;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Runs a reliability-based design optimization. With {@code --json}, the line for each iteration goes to stderr. */
@CommandLine.Command(
        name = "optimize",
        abbreviateSynopsis = true,
        description = "Find the best design that meets the target betas.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  betapoint optimize sizing.yaml                  # a design that sampling confirms",
            "  betapoint optimize sizing.yaml --method sospa   # meets the targets at second order",
            "  betapoint optimize sizing.yaml --strategy pma --verify --report design.html"
        })
final class OptimizeCommand extends AnalysisCommand {
    private final OnDemandServices services;
    private Plan plan = Plan.defaults();

    @CommandLine.Mixin
    MethodOption method = new MethodOption();

    @CommandLine.Option(
            names = "--strategy",
            paramLabel = "NAME",
            description = "verified (default), sora (default with --method), pma or ria.")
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
    Integer maxCycles;

    @CommandLine.Option(
            names = "--starts",
            paramLabel = "N",
            description = "Start from N designs spread over the bounds, and keep the best (default 1).")
    int starts = 1;

    @CommandLine.Option(names = "--verify", description = "Check a named strategy's or method's design with auto.")
    boolean verify;

    @CommandLine.Mixin
    ReportOption report = new ReportOption();

    OptimizeCommand(CommandContext context, OnDemandServices services) {
        super(context);
        this.services = services;
    }

    @Override
    public Integer call() throws IOException {
        Analysis analysis = method.applyTo(analysisOptions.analysis());
        Problem problem = problemOptions.readWithoutCases(context.reader(), "optimize");
        prepareOutputs(report, problem, analysis, List.of());
        PrintWriter progress = json ? err() : context.out();
        Plan fullPlan = (maxCycles == null ? plan : plan.withMaxCycles(maxCycles))
                .withStarts(starts)
                .withVerification(verify)
                .withListener(new IterationPrinter(problemOptions.title(problem), progress));
        Optimum optimum = services.with(
                Optimization.class, service -> service.optimize(problem, analysis, fullPlan, context.monitor()));
        answer(optimum);
        if (json) {
            OptimizationJson.write(problem.name(), optimum, context.out());
        } else {
            OptimizationText.write(optimum, context.out());
        }
        report.write(context.out(), run -> OptimumReport.html(run, optimum));
        return ExitCode.of(optimum.status());
    }
}
