package io.betapoint.optimization;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Option;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Service;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.design.CompleteStrategy;
import io.betapoint.api.design.Optimizer;
import io.betapoint.api.design.Plan;
import io.betapoint.api.design.Strategy;
import io.betapoint.api.design.Study;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The settings of one optimization, and the strategy and optimizer that are bound for the current cycle. */
final class OptimizationSettings implements AutoCloseable {
    private final DesignServiceLookup lookup;
    private final Plan plan;
    private final Analysis analysis;
    private final Place place;
    private final Set<ServiceInfo> used = new LinkedHashSet<>();
    /** The part of the problem that only a complete strategy can take, if there is one. */
    private Optional<String> beyondCycles = Optional.empty();

    private DesignServiceLookup.BoundService<Strategy> strategy;
    private DesignServiceLookup.BoundService<Optimizer> optimizer;

    OptimizationSettings(DesignServiceLookup lookup, Plan plan, Analysis analysis, Problem problem) {
        this.lookup = lookup;
        this.plan = plan;
        this.analysis = analysis;
        this.place = problem.place();
        strategy = lookUpStrategy();
        try {
            optimizer = lookup.get(Optimizer.class, plan.optimizer(), any -> true);
        } catch (RuntimeException e) {
            strategy.release().run();
            throw e;
        }
    }

    /** With a named method, the default is an ordinary strategy, unless the problem needs a complete one. */
    private DesignServiceLookup.BoundService<Strategy> lookUpStrategy() {
        boolean ordinary = analysis.setting("method").isPresent() && beyondCycles.isEmpty();
        return lookup.get(
                Strategy.class,
                plan.strategy(),
                service -> service instanceof CompleteStrategy ? !ordinary : beyondCycles.isEmpty());
    }

    /** Takes a complete strategy if the study needs one and none was named. */
    void chooseStrategyFor(Study study) {
        beyondCycles = IntStream.range(0, study.variables().size())
                .filter(j -> study.choices(j).isPresent())
                .mapToObj(
                        j -> "the discrete design variable " + study.variables().get(j))
                .findFirst()
                .or(() -> Optional.of("system_target_beta")
                        .filter(any -> study.systemTarget().isPresent()))
                .or(() -> Optional.of("pf in the objective").filter(any -> study.objectiveUsesPf()));
        refresh();
        requireAbleStrategy();
    }

    void requireAbleStrategy() {
        if (beyondCycles.isPresent() && !(strategy.service() instanceof CompleteStrategy)) {
            throw new BadInputException(
                    place,
                    "the strategy " + strategy.info().name() + " cannot take " + beyondCycles.orElseThrow()
                            + "; leave the strategy out");
        }
    }

    Analysis analysis() {
        return analysis;
    }

    /** Looks the strategy and the optimizer up again, so that a newly installed version serves the next cycle. */
    void refresh() {
        DesignServiceLookup.BoundService<Strategy> lastStrategy = strategy;
        strategy = lookUpStrategy();
        lastStrategy.release().run();
        DesignServiceLookup.BoundService<Optimizer> lastOptimizer = optimizer;
        optimizer = lookup.get(Optimizer.class, plan.optimizer(), any -> true);
        lastOptimizer.release().run();
        used.addAll(current());
    }

    DesignServiceLookup.BoundService<Strategy> strategy() {
        return strategy;
    }

    DesignServiceLookup.BoundService<Optimizer> optimizer() {
        return optimizer;
    }

    List<ServiceInfo> current() {
        return List.of(strategy.info(), optimizer.info());
    }

    List<ServiceInfo> used() {
        return List.copyOf(used);
    }

    String method() {
        return analysis.setting("method")
                .map(name -> name.text("method"))
                .orElse(strategy.service() instanceof CompleteStrategy ? "sampling" : "form");
    }

    long seed() {
        return analysis.seed();
    }

    /** The study's analysis: FORM unless a method is named, without the options of the strategy and the optimizer. */
    Analysis forStudy() {
        Analysis forStudy = Analysis.of("form");
        for (String key : Analysis.KEYS) {
            if (analysis.setting(key).isPresent()) {
                forStudy = forStudy.with(key, analysis.setting(key).orElseThrow());
            }
        }
        Map<String, Spec> options = new LinkedHashMap<>(analysis.options());
        for (ServiceInfo service : current()) {
            for (Option option : service.options()) {
                Optional.ofNullable(options.remove(option.name())).ifPresent(option::check);
                Optional.ofNullable(options.remove(service.name() + "." + option.name()))
                        .ifPresent(option::check);
            }
        }
        return forStudy.with("set", options);
    }

    Optional<Spec> option(Class<? extends Service> kind, Option option) {
        String service = (kind == Strategy.class ? strategy : optimizer).info().name();
        Map<String, Spec> given = analysis.options();
        return Optional.ofNullable(given.getOrDefault(service + "." + option.name(), given.get(option.name())))
                .or(() -> option.defaultValue().map(Spec::of));
    }

    boolean reduces(Study study) {
        return reduction(study).isPresent();
    }

    /** FORM with the user's solver and reduction. */
    Analysis firstOrder(Study study) {
        return reduction(study).map(Analysis.of("form")::withReduction).orElse(Analysis.of("form"));
    }

    private static Optional<String> reduction(Study study) {
        return study.route().stream()
                .filter(service -> service.kind().equals("reduction"))
                .map(ServiceInfo::name)
                .findFirst();
    }

    @Override
    public void close() {
        strategy.release().run();
        optimizer.release().run();
    }
}
