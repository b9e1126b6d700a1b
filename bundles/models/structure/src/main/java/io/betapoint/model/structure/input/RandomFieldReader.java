package io.betapoint.model.structure.input;

import io.betapoint.api.Interval;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.model.ModelScope;
import io.betapoint.model.structure.field.CorrelationFunctions;
import io.betapoint.model.structure.field.FieldSummary;
import io.betapoint.model.structure.field.KarhunenLoeveExpansion;
import io.betapoint.model.structure.field.NumericalExpansion;
import io.betapoint.model.structure.field.RandomField;
import io.betapoint.model.structure.field.SeparableExpansion;
import io.betapoint.model.structure.field.Truncation;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Reads one entry of {@code fields}. It collects the sites where formulas use the field, and expands it on them. */
final class RandomFieldReader {
    private static final String SEPARABLE = "separable-exponential";
    private static final List<String> KERNELS = List.of(SEPARABLE, "exponential", "squared-exponential", "matern");
    private static final List<String> KEYS = List.of(
            "distribution", "mean", "std", "cov", "kernel", "length", "smoothness", "domain", "terms", "variance");
    /** Each term adds a random variable, and a field that needs more than this is close to white noise. */
    private static final int MAX_TERMS = 1000;
    /** Limits the terms times the sites, so that a copy of the modes takes at most 160 MB. */
    private static final long MAX_MODE_VALUES = 20_000_000;

    /** The quadrature of the Matern kernel needs ever more points as the smoothness tends to zero. */
    private static final double MIN_SMOOTHNESS = 0.1;

    /** A smoother Matern kernel is practically the squared-exponential one. */
    private static final double MAX_SMOOTHNESS = 50;

    /** A site may lie outside the domain by this share of its side, which allows for rounded coordinates. */
    private static final double DOMAIN_TOLERANCE = 1e-9;

    private final String name;
    private final Spec spec;
    private final InputMapping mapping;
    private final ParameterReader parameters;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<FormulaSite> sites = new ArrayList<>();
    private Optional<FieldSummary> summary = Optional.empty();

    RandomFieldReader(String name, Spec spec, ParameterReader parameters) {
        this.name = name;
        this.spec = spec;
        this.mapping = new InputMapping(spec, "the field " + Spelling.quote(name), KEYS);
        this.parameters = parameters;
    }

    /** Returns the name of the array of standard normal variables that multiply the field's modes. */
    String coefficients() {
        return name + "_xi";
    }

    /** Registers a site, and returns the array element, such as {@code E[3]}, that formulas use for the value there. */
    String at(FormulaSite site) {
        int number = numbers.computeIfAbsent(site.label(), label -> {
            sites.add(site);
            return sites.size();
        });
        return name + "[" + number + "]";
    }

    /**
     * Expands the field, and declares its coefficients as random variables.
     *
     * @param values the value of each slot, or NaN where it is random
     * @param nodes all nodes, whose extent is the default domain
     */
    RandomField expand(double[] values, List<FormulaSite> nodes, ModelScope scope) {
        boolean lognormal =
                mapping.choice("distribution", List.of("normal", "lognormal")).equals("lognormal");
        Spec meanSpec = mapping.required("mean", "10");
        double mean =
                lognormal ? parameters.positive(meanSpec, "a lognormal mean") : parameters.constant(meanSpec, "mean");
        double std = std(mean);
        if (sites.isEmpty()) {
            throw spec.error(
                    "the field " + Spelling.quote(name) + " is in no section and no load; use it or remove it");
        }
        List<double[]> points =
                sites.stream().map(site -> position(site, values)).toList();
        double[] lengths = lengths(points.get(0).length);
        String kernel = mapping.choice("kernel", KERNELS);
        if (!kernel.equals("matern")) {
            mapping.forbid(List.of("smoothness"), "it is for the matern kernel");
        }
        Truncation truncation = truncation();
        KarhunenLoeveExpansion expansion = kernel.equals(SEPARABLE)
                ? SeparableExpansion.of(points, lengths, domain(lengths.length, points, values, nodes), truncation)
                : NumericalExpansion.of(points, lengths, correlationFunction(kernel), truncation);
        String kept = String.format(
                Locale.ROOT,
                "%d term%s, with %.2f%% of its variance",
                expansion.terms(),
                expansion.terms() == 1 ? "" : "s",
                100 * expansion.share());
        if (mapping.has("variance") && !truncation.reaches(expansion.share())) {
            throw mapping.get("variance")
                    .error("the field " + Spelling.quote(name) + " reaches its limit at " + kept + "; ask for less");
        }
        int first = scope.declare(coefficients(), expansion.terms(), spec);
        scope.note("the field " + name + " has " + kept + "; its coefficients are " + coefficients());
        summary = Optional.of(new FieldSummary(
                name,
                coefficients(),
                lognormal ? "lognormal" : "normal",
                mean,
                std,
                kernel
                        + mapping.optional("smoothness")
                                .map(nu -> ", smoothness " + nu.text("smoothness"))
                                .orElse(""),
                Arrays.stream(lengths).boxed().toList(),
                kept));
        return new RandomField(first, lognormal, mean, std, expansion);
    }

    /** Empty until the field has been expanded. */
    Optional<FieldSummary> summary() {
        return summary;
    }

    private double std(double mean) {
        String key = mapping.exactlyOne(List.of("std", "cov"));
        if (key.equals("std")) {
            return parameters.positive(mapping.get(key), key);
        }
        if (mean == 0) {
            throw mapping.get(key).error("cov gives no spread at a mean of 0; give std");
        }
        return share(key) * Math.abs(mean);
    }

    /** Reads a positive number that may be written as a percentage. */
    private double share(String key) {
        Spec given = mapping.get(key);
        return parameters.positive(
                given.text(key).endsWith("%") ? Spec.of(given.fraction(key), given.place()) : given, key);
    }

    private double[] position(FormulaSite site, double[] values) {
        double[] point = site.position().apply(values);
        if (!Vectors.isFinite(point)) {
            throw spec.error("the field " + Spelling.quote(name) + " is used at " + site.label()
                    + ", whose position is random; a field needs fixed coordinates");
        }
        return point;
    }

    private double[] lengths(int dimension) {
        Spec length = mapping.required("length", "[2, 4]");
        List<Spec> byAxis = length.isList() ? length.list("length") : Collections.nCopies(dimension, length);
        if (byAxis.isEmpty() || byAxis.size() > dimension) {
            throw length.error("length has " + byAxis.size() + " entries; give one for each of up to " + dimension
                    + " axes, or one number for all");
        }
        return byAxis.stream()
                .mapToDouble(each -> parameters.positive(each, "length"))
                .toArray();
    }

    private Truncation truncation() {
        int maxTerms = (int) Math.max(1, Math.min(MAX_TERMS, MAX_MODE_VALUES / sites.size()));
        if (mapping.exactlyOne(List.of("terms", "variance")).equals("terms")) {
            return new Truncation(parameters.count(mapping.get("terms"), "terms", maxTerms), 1);
        }
        double share = share("variance");
        if (share > 1) {
            throw mapping.get("variance")
                    .error("variance is the share to keep, as in 95% or 0.95; the spread goes in std");
        }
        return new Truncation(maxTerms, share);
    }

    private ToDoubleFunction<double[]> correlationFunction(String kernel) {
        mapping.forbid(List.of("domain"), "only " + SEPARABLE + " has one, and the others follow the mesh");
        if (!kernel.equals("matern")) {
            return kernel.equals("exponential")
                    ? CorrelationFunctions::exponential
                    : CorrelationFunctions::squaredExponential;
        }
        Spec given = mapping.required("smoothness", "1.5");
        double nu = parameters.constant(given, "smoothness");
        if (nu < MIN_SMOOTHNESS || nu > MAX_SMOOTHNESS) {
            throw given.error("smoothness must be from 0.1 to 50, but is " + nu);
        }
        return CorrelationFunctions.matern(nu);
    }

    private List<Interval> domain(int axes, List<double[]> points, double[] values, List<FormulaSite> nodes) {
        List<Interval> box = new ArrayList<>();
        for (int k = 0; k < axes; k++) {
            int axis = k;
            DoubleSummaryStatistics extent = nodes.stream()
                    .mapToDouble(node -> node.position().apply(values)[axis])
                    .filter(Double::isFinite)
                    .summaryStatistics();
            box.add(mapping.has("domain") ? side(axis, axes, points) : new Interval(extent.getMin(), extent.getMax()));
        }
        return box;
    }

    private Interval side(int axis, int axes, List<double[]> points) {
        Spec domain = mapping.get("domain");
        List<Spec> sides = domain.list("domain");
        if (sides.size() != axes
                || !sides.get(axis).isList()
                || sides.get(axis).list("domain").size() != 2) {
            throw domain.error(
                    "domain needs [from, to] for each of the field's " + axes + " axes, as in [[0, 4], [0, 2]]");
        }
        double from = parameters.constant(sides.get(axis).list("domain").get(0), "domain");
        double to = parameters.constant(sides.get(axis).list("domain").get(1), "domain");
        double slack = DOMAIN_TOLERANCE * Math.abs(to - from);
        for (int p = 0; p < points.size(); p++) {
            if (points.get(p)[axis] < from - slack || points.get(p)[axis] > to + slack) {
                throw domain.error("the field is used at " + sites.get(p).label() + ", outside its domain; widen that");
            }
        }
        return new Interval(from, to);
    }
}
