package io.betapoint.probability.space;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.marginal.Marginals;
import io.betapoint.probability.transform.Transformation;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The mixtures among a problem's variables, whose rare components make failure regions that a search may miss. */
public final class MixtureVariables {
    /** Ordinary samples and probes meet a component that is likelier than this. */
    private static final double MAX_RARE_PROBABILITY = 0.05;

    /** FORM is often off by tens of percent from the curvature of a marginal alone, but seldom by more than this. */
    private static final double MAX_RATIO = 1.5;

    /** Each mixture costs a map of the whole point, so a long array is judged by its first elements. */
    private static final int MAX_VARIABLES = 100;

    /** The scores reach a probability of 1e-19, in steps over which the density changes by under 20%. */
    private static final double REACH = 9;

    private static final double SPACING = 0.02;
    private static final int NODES = (int) Math.round(2 * REACH / SPACING) + 1;

    private final Marginals marginals;
    private final Transformation transformation;
    private final IdentityHashMap<Distribution, double[]> values = new IdentityHashMap<>();

    private final int[] mixtures;

    /**
     * A component that its variable seldom comes from.
     *
     * @param spread about the component's standard deviation
     * @param score the variable's normal score at the component's median
     * @param probability about that of the component, after any truncation, maximum or minimum
     */
    public record RareComponent(int variable, double median, double spread, double score, double probability) {}

    MixtureVariables(Marginals marginals, Transformation transformation) {
        this.marginals = marginals;
        this.transformation = transformation;
        this.mixtures = IntStream.range(0, marginals.names().size())
                .filter(i -> !marginals.components(i).isEmpty())
                .limit(MAX_VARIABLES)
                .toArray();
    }

    public List<RareComponent> rareComponents() {
        List<RareComponent> rare = new ArrayList<>();
        for (int variable : mixtures) {
            Distribution whole = marginals.get(variable);
            for (Distribution component : marginals.components(variable)) {
                double probability = StandardNormal.between(
                                whole.toStandard(component.fromStandard(-1)),
                                whole.toStandard(component.fromStandard(1)))
                        / StandardNormal.between(-1, 1);
                double median = component.fromStandard(0);
                double score = whole.toStandard(median);
                if (probability < MAX_RARE_PROBABILITY && Double.isFinite(score)) {
                    rare.add(new RareComponent(variable, median, component.derivative(0), score, probability));
                }
            }
        }
        return rare;
    }

    /**
     * The mixtures that would raise a pf which rests on this design point, if together they raise it markedly. It costs
     * no model call: g is taken as linear in the physical value of a mixture, whose whole distribution is then
     * integrated. FORM takes g as linear in the normal score instead, and so knows only the component at its point.
     */
    public List<String> missedAt(Tangent point, double pf) {
        if (mixtures.length == 0) {
            return List.of();
        }
        double[] x = transformation.toPhysical(point.u());
        double firstOrder = StandardNormal.cdf(-point.beta());
        double total = firstOrder;
        Set<String> names = new LinkedHashSet<>();
        for (int variable : mixtures) {
            double gain = gain(variable, point, x);
            if (gain > 0) {
                total += gain;
                names.add(marginals.names().symbolAt(variable).name());
            }
        }
        return total > MAX_RATIO * Math.max(pf, firstOrder) ? List.copyOf(names) : List.of();
    }

    /** The probability of failure with the mixture's own map, less that with the map's tangent at the design point. */
    private double gain(int variable, Tangent point, double[] x) {
        Distribution mixture = marginals.get(variable);
        double score = mixture.toStandard(x[variable]);
        double scale = mixture.derivative(score);
        double[] moved = x.clone();
        moved[variable] += SPACING * scale;
        double cosine = -transformation.firstOrderChange(point.u(), point.gradient(), moved)
                / (SPACING * Vectors.norm(point.gradient()));
        // Without other variables the integrand is a step, which this floor widens to the spacing of the nodes.
        double others = Math.sqrt(Math.max(1 - cosine * cosine, SPACING * SPACING));
        double[] atNodes = values.computeIfAbsent(
                mixture,
                each -> IntStream.range(0, NODES)
                        .mapToDouble(k -> each.fromStandard(k * SPACING - REACH))
                        .toArray());
        double gain = 0;
        for (int k = 0; k < NODES; k++) {
            double z = k * SPACING - REACH;
            double equivalent = score + (atNodes[k] - x[variable]) / scale;
            gain += SPACING
                    * StandardNormal.density(z)
                    * (StandardNormal.cdf((cosine * equivalent - point.beta()) / others)
                            - StandardNormal.cdf((cosine * z - point.beta()) / others));
        }
        return gain;
    }
}
