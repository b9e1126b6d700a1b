package io.betapoint.coordinator.input;

import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.probability.space.RandomVector;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds numbers that are valid, but whose size suggests that another quantity was meant. */
final class ImplausibleNumbers {
    /** Real coefficients of variation seldom reach 2, even for a skewed variable. */
    private static final double SUSPICIOUS_COV = 2;

    /** exp(30) is 1e13, far above even a modulus in pascals. */
    private static final double SUSPICIOUS_MU_LOG = 30;

    /** No code asks for a beta below this, and every target pf is below it. */
    private static final double SUSPICIOUS_TARGET = 0.1;

    /** Two bounds this many standard deviations to one side of the mean keep about a thousandth of the values. */
    private static final double SUSPICIOUS_CUT = 3;

    private ImplausibleNumbers() {}

    /** A cov such as 10 is far more often a mistake for 10%. One with a percent sign is taken as it stands. */
    static Stream<String> covs(Problem problem, RandomVector variables) {
        return parameters(problem, "cov").flatMap(cov -> {
            String text = cov.value().text("cov");
            double value = cov.value().isNumber()
                    ? cov.value().number("cov")
                    : variables.constants().getOrDefault(text, 0.0);
            if (value < 1 || (value < SUSPICIOUS_COV && !changesSign(cov.variable(), variables))) {
                return Stream.empty();
            }
            BigDecimal number = BigDecimal.valueOf(value).stripTrailingZeros();
            return Stream.of(cov.variable() + " has a cov of " + number.toPlainString() + " times its mean; for a"
                    + " percentage, write cov: " + number.toPlainString() + "%, and if it is meant as it stands, write"
                    + " cov: " + number.movePointRight(2).toPlainString() + "%");
        });
    }

    /** At a cov of 1, a variable that can change its sign does so in over a tenth of all cases. */
    private static boolean changesSign(String name, RandomVector variables) {
        return variables.transformation().describeVariables().stream()
                .filter(marginal ->
                        variables.names().symbolAt(marginal.first()).name().equals(name))
                .anyMatch(marginal ->
                        marginal.quantiles().lower() < 0 && marginal.quantiles().upper() > 0);
    }

    static Stream<String> others(Problem problem) {
        Stream<String> logarithms = parameters(problem, "mu_log")
                .filter(mu -> mu.value().isNumber() && mu.value().number("mu_log") >= SUSPICIOUS_MU_LOG)
                .map(mu -> "the mu_log of " + mu.variable() + " is the mean of its logarithm, and makes it larger than"
                        + " 1e13; for the moments of the variable itself, write mean and std");
        Stream<String> targets = Stream.concat(
                        problem.goal().targets().values().stream(), problem.goal().systemTarget().stream())
                .filter(beta ->
                        beta.isNumber() && beta.number("a target") > 0 && beta.number("a target") < SUSPICIOUS_TARGET)
                .map(beta -> "the target beta " + beta + " looks like a probability of failure; for that, write"
                        + " -normal_quantile(" + beta.text("a target") + ")");
        // A fractile of 0.1% is in use, but 0.05% and 0.98% are those of 5% and 98% with a percent sign too many.
        Stream<String> fractiles = parameters(problem, "fractile")
                .filter(fractile -> fractile.value().text("fractile").matches("0?\\.(0[25]|9\\d*) ?%"))
                .map(fractile -> "the fractile of " + fractile.variable() + " is " + fractile.value()
                        + ", which is below one in a hundred; if it is a fraction, drop the percent sign");
        Stream<String> bounds = problem.variables().entrySet().stream()
                .filter(variable -> isCutFarFromItsMean(variable.getValue().mapping(variable.getKey())))
                .map(variable -> "the bounds of " + variable.getKey() + " leave out its mean by far; truncate takes"
                        + " values of the variable in its own unit, and not numbers of standard deviations");
        return Stream.of(logarithms, targets, fractiles, bounds).flatMap(Function.identity());
    }

    private static boolean isCutFarFromItsMean(Map<String, Spec> keys) {
        Spec truncate = keys.get("truncate");
        if (truncate == null) {
            return false;
        }
        double mean = number(keys.get("mean"));
        double std = keys.containsKey("cov") ? Math.abs(mean) * number(keys.get("cov")) : number(keys.get("std"));
        List<Spec> bounds = truncate.list("truncate");
        return Math.max(number(bounds.get(0)) - mean, mean - number(bounds.get(1))) > SUSPICIOUS_CUT * std;
    }

    /** NaN for an open end, a formula, or a key that is left out. */
    private static double number(@Nullable Spec value) {
        if (value == null || value.isNull() || value.isList()) {
            return Double.NaN;
        }
        return Spec.of(value.text("a value").replaceFirst(" *%$", "")).isNumber()
                ? value.fraction("a value")
                : Double.NaN;
    }

    private static Stream<Parameter> parameters(Problem problem, String key) {
        List<Parameter> found = new ArrayList<>();
        problem.variables().forEach((name, variable) -> collect(name, variable, key, found));
        return found.stream();
    }

    /** Looks within an array's elements and a mixture's components too. */
    private static void collect(String name, Spec mapping, String key, List<Parameter> found) {
        Map<String, Spec> entries = mapping.mapping(name);
        entries.forEach((each, value) -> {
            if (value.isList()) {
                value.list(each).stream().filter(Spec::isMapping).forEach(part -> collect(name, part, key, found));
            } else if (each.equals(key)) {
                found.add(new Parameter(name, value));
            }
        });
    }

    private record Parameter(String variable, Spec value) {}
}
