package io.betapoint.probability;

import io.betapoint.api.Names;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Problem;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.model.Model;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.input.ServiceLookup;
import io.betapoint.probability.space.RandomVector;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The families normal, lognormal and uniform in closed form, each given by its mean and standard deviation. */
public final class ClosedForms implements ServiceLookup {
    private ClosedForms() {}

    public static Distribution of(String family, double mean, double std) {
        double zeta = Math.sqrt(Math.log1p(std * std / (mean * mean)));
        double median = mean * Math.exp(-zeta * zeta / 2);
        double width = Math.sqrt(12) * std;
        return switch (family) {
            case "normal" -> new Mapping(mean, std, u -> mean + std * u, x -> (x - mean) / std, u -> std, true);
            case "lognormal" ->
                new Mapping(
                        mean,
                        std,
                        u -> median * Math.exp(zeta * u),
                        x -> Math.log(x / median) / zeta,
                        u -> zeta * median * Math.exp(zeta * u),
                        false);
            case "uniform" ->
                new Mapping(
                        mean,
                        std,
                        u -> mean + width * (StandardNormal.cdf(u) - 0.5),
                        x -> StandardNormal.quantile((x - mean) / width + 0.5),
                        u -> width * StandardNormal.density(u),
                        false);
            default -> throw new IllegalArgumentException(family);
        };
    }

    public static Map<String, Double> moments(double mean, double std) {
        return Map.of("mean", mean, "std", std);
    }

    public static RandomVector variables(Problem.Builder builder) {
        Problem problem = builder.limitState("1").build();
        ServiceLookup services = new ClosedForms();
        return new RandomVector(problem, new Constants(problem.constants(), services), services);
    }

    @Override
    public Family family(Spec name) {
        String family = name.text("distribution");
        return new Family(
                ServiceInfo.of("distribution", family, "", false, List.of(), List.of(ParameterSet.MOMENTS), "", ""),
                parameters -> of(family, parameters.number("mean"), parameters.positive("std")));
    }

    @Override
    public CopulaFactory copulaFamily(Spec name) {
        throw name.error("no copula is installed");
    }

    @Override
    public Model compile(Names inputs, Map<String, Double> constants, Map<String, Spec> outputs) {
        throw new UnsupportedOperationException("no formula language is installed");
    }

    /** Knows only formulas that are a constant's name. */
    @Override
    public double evaluate(Spec formula, Map<String, Double> constants) {
        return constants.getOrDefault(formula.text("a formula"), Double.NaN);
    }

    /** Takes every formula to be the index i. */
    @Override
    public double[] evaluate(Spec formula, Map<String, Double> constants, int size) {
        return IntStream.rangeClosed(1, size).asDoubleStream().toArray();
    }

    private record Mapping(
            double mean,
            double std,
            DoubleUnaryOperator map,
            DoubleUnaryOperator inverse,
            DoubleUnaryOperator slope,
            boolean isNormal)
            implements Distribution {
        @Override
        public double fromStandard(double u) {
            return map.applyAsDouble(u);
        }

        @Override
        public double toStandard(double x) {
            return inverse.applyAsDouble(x);
        }

        @Override
        public double derivative(double u) {
            return slope.applyAsDouble(u);
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of();
        }
    }
}
