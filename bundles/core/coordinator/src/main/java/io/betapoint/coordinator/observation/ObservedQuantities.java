package io.betapoint.coordinator.observation;

import io.betapoint.api.Monitor;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.FailedCalls;
import io.betapoint.coordinator.evaluation.StandardLimitState;
import io.betapoint.coordinator.instant.GaussianMap;
import io.betapoint.coordinator.instant.InstantSpace;
import io.betapoint.coordinator.instant.PointEvaluator;
import io.betapoint.coordinator.likelihood.LikelihoodFactor;
import io.betapoint.coordinator.likelihood.ObservationDeclarations;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.registry.BoundServices;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Compiles what a problem's observations are of. A quantity of the variables alone gets a formula of its own, which
 * costs no model call. Any other is an output of the problem's model.
 */
public final class ObservedQuantities {
    private final PreparedProblem prepared;
    private final List<LikelihoodFactor> factors;
    private final Map<Integer, Model> formulas = new HashMap<>();

    public ObservedQuantities(
            Problem problem, PreparedProblem prepared, ObservationDeclarations observations, BoundServices services) {
        this.prepared = prepared;
        factors = observations.factors();
        for (int k = 0; k < factors.size(); k++) {
            Spec formula = factors.get(k).formula();
            if (output(k).isEmpty()) {
                formulas.put(
                        k,
                        services.language()
                                .call(language -> language.compile(
                                        prepared.variables().names(),
                                        prepared.constants(),
                                        ObservationDeclarations.parts(problem, formula),
                                        Map.of("observed", formula))));
            }
        }
    }

    private OptionalInt output(int factor) {
        return prepared.model().outputs().symbol(ObservationDeclarations.outputName(factor)).stream()
                .mapToInt(Names.Symbol::offset)
                .findFirst();
    }

    public boolean needModel() {
        return formulas.size() < factors.size();
    }

    /** The likelihood on a limit state of the problem, which shares its calls with the quantities that need some. */
    public Likelihood likelihood(StandardLimitState g, InstantSpace space, FailedCalls failedCalls) {
        List<ObservedQuantity> quantities = new ArrayList<>();
        for (int k = 0; k < factors.size(); k++) {
            Model formula = formulas.get(k);
            CallBudget free = new CallBudget(Long.MAX_VALUE, Monitor.NONE);
            LimitState whole = formula == null
                    ? g.output(output(k).getAsInt())
                    : new StandardLimitState(prepared.transformation(), formula, Optional.empty(), free, false);
            double time = factors.get(k).time().orElse(0);
            requireNoLoads(factors.get(k), space.at(whole, GaussianMap.IDENTITY, time, space.allPulses()), space);
            LimitState function = space.at(whole, GaussianMap.IDENTITY, time, 0);
            quantities.add(new ObservedQuantity(
                    factors.get(k), function, new PointEvaluator(function, failedCalls), output(k)));
        }
        return new Likelihood(quantities);
    }

    /** A load's value at the time of an observation would have to be part of every sampled life, and is not. */
    private static void requireNoLoads(LikelihoodFactor factor, LimitState quantity, InstantSpace space) {
        if (space.loads().isEmpty()) {
            return;
        }
        double[] medians = new double[space.dimension()];
        double[] loaded = medians.clone();
        // Unequal scores keep two loads from cancelling each other.
        space.loads().forEach(load -> loaded[load.variable()] = 2 + Math.sin(load.variable()));
        double[] values = quantity.values(List.of(medians, loaded));
        if (Math.abs(values[0] - values[1]) > 2 * quantity.precision(medians) + 1e-9 * Math.abs(values[0])) {
            throw factor.formula()
                    .error("the observation " + factor.observation() + " depends on a load with renewed_every, pulses"
                            + " or process, and cannot be combined with it; give the load at that time a constant or"
                            + " a variable of its own");
        }
    }
}
