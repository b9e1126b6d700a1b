package io.betapoint.coordinator.codes;

import io.betapoint.api.PartialFactor;
import io.betapoint.api.PartialFactor.Role;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.Tangent;
import io.betapoint.probability.space.RandomVector;
import io.betapoint.probability.transform.Transformation;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The alpha factors and the partial factors at an estimate's nearest design point, by variable. */
public record DesignPointFactors(Map<String, Double> alpha, Map<String, PartialFactor> partialFactors) {
    /** A smaller alpha is within the error of a difference quotient, so its sign says nothing. */
    private static final double MIN_ALPHA = 1e-6;

    public static DesignPointFactors of(RandomVector variables, Estimate estimate) {
        Transformation transformation = variables.transformation();
        Optional<Tangent> nearest = estimate.designPoints().stream().findFirst();
        double[] alpha = nearest.map(point -> transformation.alpha(point.u(), point.gradient()))
                .orElse(new double[0]);
        double[] x = nearest.map(point -> transformation.toPhysical(point.u())).orElse(new double[0]);
        Map<String, PartialFactor> factors = new LinkedHashMap<>();
        for (int i = 0; i < transformation.dimension(); i++) {
            OptionalDouble characteristic = variables.characteristic(i);
            if (characteristic.isPresent()) {
                factors.put(
                        transformation.names().get(i),
                        nearest.isPresent()
                                ? factor(
                                        characteristic.getAsDouble(),
                                        x[i],
                                        alpha[i],
                                        estimate.kept().isPresent())
                                : withoutDesignPoint(characteristic.getAsDouble()));
            }
        }
        return new DesignPointFactors(
                nearest.isPresent() ? transformation.names().map(alpha) : Map.of(),
                Collections.unmodifiableMap(factors));
    }

    private static PartialFactor withoutDesignPoint(double characteristic) {
        return new Factor(
                characteristic,
                OptionalDouble.empty(),
                Optional.empty(),
                OptionalDouble.empty(),
                "this result has no design point");
    }

    private static PartialFactor factor(double characteristic, double design, double alpha, boolean reduced) {
        OptionalDouble value = OptionalDouble.of(design);
        if (!(Math.abs(alpha) >= MIN_ALPHA)) {
            return new Factor(
                    characteristic,
                    value,
                    Optional.empty(),
                    OptionalDouble.empty(),
                    reduced ? "the reduction has left it out" : "it has no effect at the nearest design point");
        }
        // A load with negative values, such as suction, has a positive alpha, so the role goes by the magnitude.
        Role role = (alpha < 0) == (design >= 0) ? Role.LOAD : Role.RESISTANCE;
        String obstacle = characteristic == 0
                ? "its characteristic value is zero"
                : Math.signum(design) != Math.signum(characteristic)
                        ? "its design value does not have the sign of its characteristic value"
                        : "";
        OptionalDouble ratio = obstacle.isEmpty()
                ? OptionalDouble.of(role == Role.LOAD ? design / characteristic : characteristic / design)
                : OptionalDouble.empty();
        return new Factor(characteristic, value, Optional.of(role), ratio, obstacle);
    }

    private record Factor(
            double characteristic,
            OptionalDouble designValue,
            Optional<Role> role,
            OptionalDouble factor,
            String reason)
            implements PartialFactor {}
}
