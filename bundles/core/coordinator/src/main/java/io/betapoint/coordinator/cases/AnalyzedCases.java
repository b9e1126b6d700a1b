package io.betapoint.coordinator.cases;

import io.betapoint.api.Case;
import io.betapoint.api.CaseResult;
import io.betapoint.api.CaseResults;
import io.betapoint.api.Result;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The outcomes of all cases, and what they say together. */
record AnalyzedCases(List<AnalyzedCase> outcomes, String method, long seed, List<ServiceInfo> services)
        implements CaseResults {
    private static final Warning ERROR = new Warning("case-error", "an error has left no result");
    private static final Warning INCONCLUSIVE = new Warning("case-inconclusive", "the analysis is inconclusive");
    private static final Warning CANCELLED = new Warning("cancelled", "the analysis was cancelled before it began");

    @Override
    public List<CaseResult> cases() {
        return Collections.unmodifiableList(outcomes);
    }

    @Override
    public Status status() {
        return outcomes.stream()
                .map(CaseResult::status)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    @Override
    public Optional<CaseResult> governing() {
        return cases().stream()
                .filter(each -> each.pf().isPresent())
                .min(Comparator.comparing(
                                (CaseResult each) -> each.meetsTarget().orElse(true))
                        .thenComparingDouble(each -> margin(each.result().orElseThrow())));
    }

    /** The least excess of a beta over its target, or beta itself where there is no target. */
    private static double margin(Result result) {
        double beta = result.beta()
                .orElse(Math.copySign(
                        Double.POSITIVE_INFINITY, 0.5 - result.pf().orElseThrow()));
        return result.targets().stream()
                .mapToDouble(check -> check.beta().orElse(beta) - check.target())
                .min()
                .orElse(beta);
    }

    @Override
    public Optional<Boolean> meetsTarget() {
        if (outcomes.stream().anyMatch(each -> !each.meetsTarget().orElse(true))) {
            return Optional.of(false);
        }
        return Optional.of(true)
                .filter(all ->
                        outcomes.stream().allMatch(each -> each.meetsTarget().isPresent()));
    }

    @Override
    public List<Warning> warnings() {
        Map<Warning, List<Case>> ofAll = new LinkedHashMap<>();
        Map<Warning, List<Case>> ofEach = new LinkedHashMap<>();
        for (AnalyzedCase each : outcomes) {
            if (each.status() == Status.INCONCLUSIVE) {
                Warning kind = each.result().isPresent()
                        ? INCONCLUSIVE
                        : each.failure().isPresent() ? ERROR : CANCELLED;
                ofAll.computeIfAbsent(kind, first -> new ArrayList<>()).add(each.declared());
            }
            for (Warning own : each.result().map(Result::warnings).orElse(List.of())) {
                ofEach.computeIfAbsent(own, first -> new ArrayList<>()).add(each.declared());
            }
        }
        return Stream.of(ofAll, ofEach)
                .flatMap(group -> group.entrySet().stream())
                .map(entry -> new Warning(
                        entry.getKey().code(),
                        "in " + Case.describe(entry.getValue()) + ", "
                                + entry.getKey().message()))
                .toList();
    }

    @Override
    public long calls() {
        return outcomes.stream()
                .flatMap(each -> each.result().stream())
                .mapToLong(Result::calls)
                .sum();
    }

    @Override
    public void requireComplete() {
        CaseErrors errors = new CaseErrors();
        outcomes.forEach(each -> each.failure().ifPresent(error -> errors.add(each.declared(), error)));
        errors.throwIfAny(outcomes.size());
    }
}
