package io.betapoint.coordinator.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.design.EstimateRequest;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.model.Differentiable;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.ParallelTasks;
import io.betapoint.coordinator.journal.Journal;
import io.betapoint.coordinator.model.FunctionModel;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Makes the estimates that a study is asked for at one design, side by side where they can share calls or rounds. */
final class StudyEstimates {
    /**
     * Each estimate shapes its steps for this many times its share of a round, since not all want one at once. On the
     * side-impact problem with six estimates and 64 slots, 1, 1.5, 2 and 3 took 63, 56, 49 and 53 rounds.
     */
    private static final double ROUND_SHARES = 2;

    private final StudyModel study;
    private final Problem problem;
    private final Analysis analysis;
    private final Map<List<String>, Problem> variants = new HashMap<>();

    StudyEstimates(StudyModel study) {
        this.study = study;
        problem = study.models.problem();
        analysis = study.runner.analysis();
    }

    List<Estimate> make(double[] design, List<EstimateRequest> requests) {
        if (study.quantities.lockstep.isGathering()) {
            throw new IllegalStateException("a task in lockstep cannot make an estimate");
        }
        ProblemAtDesign at = study.models.at(design);
        List<EstimateRun> runs = requests.stream()
                .map(request -> run(request, at, requests.size()))
                .toList();
        boolean sharesRounds = runs.size() > 1 && analysis.batch() > 1;
        Map<Boolean, List<EstimateRun>> alone = runs.stream()
                .collect(
                        Collectors.partitioningBy(run -> !sharesRounds && (run.onlySamples() || run.samplesFormula())));
        Map<EstimateRun, Estimate> estimates = new ConcurrentHashMap<>();
        try {
            makeShared(alone.getOrDefault(false, List.of()), at, estimates);
            makeAlone(alone.getOrDefault(true, List.of()), estimates);
        } finally {
            runs.forEach(EstimateRun::keepGradients);
            study.models.closeOldest();
        }
        return runs.stream()
                .map(run -> Objects.requireNonNull(estimates.get(run)))
                .toList();
    }

    private EstimateRun run(EstimateRequest request, ProblemAtDesign at, int runs) {
        List<String> names = request.limitStates().stream().distinct().toList();
        List<String> all = names.isEmpty() ? problem.limitStates() : names;
        Analysis changes = request.changes();
        if (runs > 1 && analysis.batch() > 1 && changes.setting("batch").isEmpty()) {
            changes = changes.withBatch((int) Math.max(2, Math.ceil(ROUND_SHARES * analysis.batch() / runs)));
        }
        return new EstimateRun(
                study,
                variants.computeIfAbsent(names, any -> all.size() == 1 ? problem.only(all.get(0)) : inSeries(names)),
                Optional.of(Quantity.of(all.get(0))).filter(any -> all.size() == 1),
                at,
                changes,
                request.start());
    }

    /** The problem with these limit states in series, or with its own system if none is named. */
    private Problem inSeries(List<String> names) {
        if (names.isEmpty()) {
            return problem;
        }
        names.stream().filter(name -> !problem.limitStates().contains(name)).forEach(problem::only);
        Map<String, String> others = new LinkedHashMap<>();
        Map<String, Spec> chosen = new LinkedHashMap<>();
        problem.system().orElseThrow().modes().forEach((name, formula) -> {
            // A limit state that is left out is written into those that mention it.
            String text = formula.text(name);
            for (String mentioned : Mentions.in(formula)) {
                text = others.containsKey(mentioned)
                        ? Mentions.replace(text, mentioned, "(" + others.get(mentioned) + ")")
                        : text;
            }
            if (names.contains(name)) {
                chosen.put(name, Spec.of(text, formula.place()));
            } else {
                others.put(name, text);
            }
        });
        return problem.withLimitStates(chosen);
    }

    private void makeAlone(List<EstimateRun> runs, Map<EstimateRun, Estimate> estimates) {
        // Under a limit on calls, what one may spend depends on what those before it have spent.
        if (runs.size() < 2
                || analysis.maxCalls() < Long.MAX_VALUE
                || !runs.stream().allMatch(EstimateRun::samplesFormula)) {
            runs.forEach(run -> estimates.put(run, run.alone(run.newBudget())));
            return;
        }
        List<CallBudget> budgets = runs.stream().map(EstimateRun::newBudget).toList();
        study.runner.onSeveralThreads(() -> ParallelTasks.run(
                analysis.threads(),
                runs.size(),
                () -> estimates,
                (all, k) -> all.put(runs.get((int) k), runs.get((int) k).alone(budgets.get((int) k)))));
    }

    private void makeShared(List<EstimateRun> runs, ProblemAtDesign at, Map<EstimateRun, Estimate> estimates) {
        List<Estimate> made = runs.size() < 2 || needsOwnThread()
                ? runs.stream().map(this::makeHere).toList()
                : study.runner.onSeveralThreads(() -> makeSideBySide(runs));
        for (int k = 0; k < runs.size(); k++) {
            Estimate.Builder estimate = made.get(k).toBuilder();
            if (study.calls.areDispatched()) {
                Journal journal = study.models.model(at).dispatcher().journal();
                journal.notes().forEach(estimate::note);
                journal.warnings().forEach(estimate::warning);
            }
            estimates.put(runs.get(k), estimate.build());
        }
    }

    /** A method takes exact gradients on its own thread, which Java code that is not thread-safe does not allow. */
    private boolean needsOwnThread() {
        return !analysis.blackBox()
                && FunctionModel.lock(problem).isPresent()
                && study.models.first().model().ability(Differentiable.class).isPresent();
    }

    private Estimate makeHere(EstimateRun run) {
        CallBudget budget = run.newBudget();
        try {
            return run.onSharedCalls(budget, study.quantities.lockstep::await).get();
        } finally {
            study.runner.budget().recordGradients(budget.gradientCalls(), budget.gradientCalls());
        }
    }

    private List<Estimate> makeSideBySide(List<EstimateRun> runs) {
        // Only the evaluators of a provider's model are known to be safe on several threads, and not its other
        // abilities.
        boolean usesAbilities = problem.model().isPresent() && !analysis.blackBox() && !study.models.isProgram();
        EstimateRounds rounds =
                new EstimateRounds(study.calls, study.runner.budget(), usesAbilities ? 1 : analysis.threads());
        for (EstimateRun run : runs) {
            CallBudget budget = run.newBudget();
            rounds.add(budget, await -> run.onSharedCalls(budget, await));
        }
        return rounds.run();
    }
}
