package io.betapoint.optimization;

import io.betapoint.api.Analysis;
import io.betapoint.api.Option;
import io.betapoint.api.Reliability;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Plan;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Divides the user's settings between the analyses of the real problem and the optimizations of the equivalent one.
 *
 * @param real the analysis by whose figures the targets are to be met
 * @param common the settings that concern the model and the solver, without a method
 * @param equivalent the same with the options of the strategy and the optimizer
 */
record LifeSettings(Plan plan, Analysis real, Analysis common, Analysis equivalent) {
    private static final String SAMPLING_METHOD = "auto";

    /** The settings that belong to the method, which the equivalent problem does not use. */
    private static final Set<String> OF_THE_METHOD = Set.of("method", "reduce", "samples", "set");

    static LifeSettings of(OptimizationSettings settings, Plan plan, Reliability reliability) {
        Analysis given = settings.forStudy();
        Analysis common = Analysis.defaults();
        for (String key : Analysis.KEYS) {
            Optional<Spec> value = given.setting(key).filter(any -> !OF_THE_METHOD.contains(key));
            common = value.isPresent() ? common.with(key, value.get()) : common;
        }
        Map<String, Spec> shared = new LinkedHashMap<>(given.options());
        shared.keySet()
                .retainAll(reliability.route(common.with("method", "form")).stream()
                        .flatMap(service -> service.options().stream()
                                .map(Option::name)
                                .flatMap(name -> Set.of(name, service.name() + "." + name).stream()))
                        .toList());
        common = common.with("set", shared);
        Map<String, Spec> ofOptimizer = new LinkedHashMap<>(settings.analysis().options());
        ofOptimizer.keySet().removeAll(given.options().keySet());
        boolean sampled = settings.method().equals("sampling");
        return new LifeSettings(
                plan, sampled ? given.with("method", SAMPLING_METHOD) : given, common, common.with("set", ofOptimizer));
    }

    String method() {
        return real.setting("method").orElseThrow().text("method");
    }

    /** Whether the design of another method is to be checked by sampling. */
    boolean verifiesAtEnd() {
        return plan.verification() && !method().equals(SAMPLING_METHOD);
    }

    Analysis verification() {
        return common.with("method", SAMPLING_METHOD);
    }

    /** Only the default method searches for all failure regions, without which a design is not confirmed. */
    boolean canVerify() {
        return plan.verification() || method().equals(SAMPLING_METHOD);
    }
}
