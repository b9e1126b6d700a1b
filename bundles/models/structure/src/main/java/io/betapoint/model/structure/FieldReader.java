package io.betapoint.model.structure;

import io.betapoint.api.Interval;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.model.ModelScope;
import io.betapoint.model.structure.field.Expansion;
import io.betapoint.model.structure.field.Kernels;
import io.betapoint.model.structure.field.NumericalExpansion;
import io.betapoint.model.structure.field.SeparableExpansion;
import io.betapoint.model.structure.field.Truncation;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** One entry of {@code fields}. It gathers the sites where the field is used, and is then expanded on them. */
final class FieldReader {
    private static final String SEPARABLE = "separable-exponential";
    private static final List<String> KERNELS = List.of(SEPARABLE, "exponential", "squared-exponential", "matern");
    private static final List<String> KEYS = List.of(
            "distribution", "mean", "std", "cov", "kernel", "length", "smoothness", "domain", "terms", "variance");
    private static final int MOST_TERMS = 1000;
    private static final long MOST_VALUES = 20_000_000;

    private final String name;
    private final Spec spec;
    private final Fields fields;
    private final ParameterReader parameters;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Site> sites = new ArrayList<>();

    FieldReader(String name, Spec spec, ParameterReader parameters) {
        this.name = name;
        this.spec = spec;
        this.fields = new Fields(spec, "the field " + Spelling.quote(name), KEYS);
        this.parameters = parameters;
    }

    /** The name of the array of its coefficients. */
    String coefficients() {
        return name + "_xi";
    }

    /** What stands for the field's value at a site in a formula: an element of an array of the field's name. */
    String at(Site site) {
        int number = numbers.computeIfAbsent(site.label(), label -> {
            sites.add(site);
            return sites.size();
        });
        return name + "[" + number + "]";
    }

    /**
     * Expands the field, and declares its coefficients.
     *
     * @param values the slots, NaN where they vary
     * @param nodes all nodes, whose extent is the default domain
     */
    RandomField expand(double[] values, List<Site> nodes, ModelScope scope) {
        boolean lognormal =
                fields.choice("distribution", List.of("normal", "lognormal")).equals("lognormal");
        Spec meanSpec = fields.required("mean", "10");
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
        String kernel = fields.choice("kernel", KERNELS);
        if (!kernel.equals("matern")) {
            fields.forbid(List.of("smoothness"), "it is for the matern kernel");
        }
        Truncation truncation = truncation();
        Expansion expansion = kernel.equals(SEPARABLE)
                ? SeparableExpansion.of(points, lengths, domain(lengths.length, points, values, nodes), truncation)
                : NumericalExpansion.of(points, lengths, numerical(kernel), truncation);
        String kept = String.format(
                Locale.ROOT,
                "%d term%s, with %.2f%% of its variance",
                expansion.terms(),
                expansion.terms() == 1 ? "" : "s",
                100 * expansion.share());
        if (fields.has("variance") && !truncation.reaches(expansion.share())) {
            throw fields.get("variance")
                    .error("the field " + Spelling.quote(name) + " reaches its limit at " + kept + "; ask for less");
        }
        int first = scope.declare(coefficients(), expansion.terms(), spec);
        scope.note("the field " + name + " has " + kept + "; its coefficients are " + coefficients());
        return new RandomField(first, lognormal, mean, std, expansion);
    }

    private double std(double mean) {
        String key = fields.exactlyOne(List.of("std", "cov"));
        if (key.equals("std")) {
            return parameters.positive(fields.get(key), key);
        }
        if (mean == 0) {
            throw fields.get(key).error("cov gives no spread at a mean of 0; give std");
        }
        return share(key) * Math.abs(mean);
    }

    private double share(String key) {
        Spec given = fields.get(key);
        return parameters.positive(
                given.text(key).endsWith("%") ? Spec.of(given.fraction(key), given.place()) : given, key);
    }

    private double[] position(Site site, double[] values) {
        double[] point = site.position().apply(values);
        if (!Vectors.isFinite(point)) {
            throw spec.error("the field " + Spelling.quote(name) + " is used at " + site.label()
                    + ", whose position is random; a field needs fixed coordinates");
        }
        return point;
    }

    private double[] lengths(int dimension) {
        Spec length = fields.required("length", "[2, 4]");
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
        int most = (int) Math.max(1, Math.min(MOST_TERMS, MOST_VALUES / sites.size()));
        if (fields.exactlyOne(List.of("terms", "variance")).equals("terms")) {
            return new Truncation(parameters.count(fields.get("terms"), "terms", most), 1);
        }
        double share = share("variance");
        if (share > 1) {
            throw fields.get("variance")
                    .error("variance is the share to keep, as in 95% or 0.95; the spread goes in std");
        }
        return new Truncation(most, share);
    }

    private ToDoubleFunction<double[]> numerical(String kernel) {
        fields.forbid(List.of("domain"), "only " + SEPARABLE + " has one, and the others follow the mesh");
        if (!kernel.equals("matern")) {
            return kernel.equals("exponential") ? Kernels::exponential : Kernels::squaredExponential;
        }
        Spec given = fields.required("smoothness", "1.5");
        double nu = parameters.constant(given, "smoothness");
        if (nu < 0.1 || nu > 50) {
            throw given.error("smoothness must be from 0.1 to 50, but is " + nu);
        }
        return Kernels.matern(nu);
    }

    private List<Interval> domain(int axes, List<double[]> points, double[] values, List<Site> nodes) {
        List<Interval> box = new ArrayList<>();
        for (int k = 0; k < axes; k++) {
            int axis = k;
            DoubleSummaryStatistics extent = nodes.stream()
                    .mapToDouble(node -> node.position().apply(values)[axis])
                    .filter(Double::isFinite)
                    .summaryStatistics();
            box.add(fields.has("domain") ? side(axis, axes, points) : new Interval(extent.getMin(), extent.getMax()));
        }
        return box;
    }

    private Interval side(int axis, int axes, List<double[]> points) {
        Spec domain = fields.get("domain");
        List<Spec> sides = domain.list("domain");
        if (sides.size() != axes
                || !sides.get(axis).isList()
                || sides.get(axis).list("domain").size() != 2) {
            throw domain.error(
                    "domain needs [from, to] for each of the field's " + axes + " axes, as in [[0, 4], [0, 2]]");
        }
        double from = parameters.constant(sides.get(axis).list("domain").get(0), "domain");
        double to = parameters.constant(sides.get(axis).list("domain").get(1), "domain");
        double slack = 1e-9 * Math.abs(to - from);
        for (int p = 0; p < points.size(); p++) {
            if (points.get(p)[axis] < from - slack || points.get(p)[axis] > to + slack) {
                throw domain.error("the field is used at " + sites.get(p).label() + ", outside its domain; widen that");
            }
        }
        return new Interval(from, to);
    }
}
