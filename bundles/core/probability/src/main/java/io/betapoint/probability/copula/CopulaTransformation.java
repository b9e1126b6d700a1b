package io.betapoint.probability.copula;

import io.betapoint.api.Inspection;
import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.method.Support;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.api.model.Block;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.input.ServiceLookup;
import io.betapoint.probability.nataf.NatafTransformation;
import io.betapoint.probability.transform.ForwardingTransformation;
import io.betapoint.probability.transform.MomentSensitivities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Joins groups of variables by copulas. It replaces their entries of u by their normal scores, which a Nataf
 * transformation passes on to the marginals, since no correlation names those variables.
 */
public final class CopulaTransformation extends ForwardingTransformation {
    private final NatafTransformation nataf;
    private final List<CopulaGroup> groups = new ArrayList<>();

    public CopulaTransformation(
            NatafTransformation nataf, List<Spec> copulas, Constants constants, ServiceLookup services) {
        super(nataf);
        this.nataf = nataf;
        Names names = nataf.names();
        Map<Integer, String> joined = new HashMap<>();
        for (Inspection.Pair pair : nataf.describeCorrelations()) {
            joined.put(names.indexOf(pair.first()), "correlated with " + pair.second());
            joined.put(names.indexOf(pair.second()), "correlated with " + pair.first());
        }
        Map<Object, TabulatedSurface> tables = new HashMap<>();
        for (Spec spec : copulas) {
            CopulaGroup group = CopulaDeclaration.read(spec, names, constants, services, tables);
            group.variables().forEach(variable -> {
                String other = joined.put(variable, "in an earlier one");
                if (other != null) {
                    throw spec.error(names.get(variable) + " is in this copula and also " + other
                            + ", which does not define a joint distribution; put all these variables in one copula,"
                            + " or let a parameter of one use another");
                }
            });
            groups.add(group);
        }
    }

    private double[] scores(double[] u) {
        double[] z = u.clone();
        groups.forEach(group -> group.toScores(u, z));
        return z;
    }

    private double[] byScores(double[] u, double[] gradientByU) {
        double[] gradient = gradientByU.clone();
        groups.forEach(group -> group.toScoreGradient(u, gradient));
        return gradient;
    }

    @Override
    public double[] toPhysical(double[] u) {
        return inner.toPhysical(scores(u));
    }

    @Override
    public void toPhysical(Block u, Block x) {
        inner.toPhysical(scores(u, x, false), x);
    }

    @Override
    public void samplesToPhysical(Block u, Block x) {
        inner.samplesToPhysical(scores(u, x, true), x);
    }

    /** A view of u in which the groups have their scores. These are kept in x, whose rows are then mapped in place. */
    private Block scores(Block u, Block x, boolean tabulated) {
        double[][] rows = new double[u.variables()][];
        Arrays.setAll(rows, u::row);
        for (CopulaGroup group : groups) {
            group.toScores(u, x, tabulated);
            group.variables().forEach(variable -> rows[variable] = x.row(variable));
        }
        return Block.over(rows, u.size());
    }

    @Override
    public double[] toStandardGradient(double[] u, double[] gradientByX) {
        double[] gradient = inner.toStandardGradient(scores(u), gradientByX).clone();
        groups.forEach(group -> group.toStandardGradient(u, gradient));
        return gradient;
    }

    @Override
    public double firstOrderChange(double[] u, double[] gradientByU, double[] movedX) {
        return inner.firstOrderChange(scores(u), byScores(u, gradientByU), movedX);
    }

    /** The gradient by the scores, unlike that by u, is the same for every order of a copula's variables. */
    @Override
    public double[] alpha(double[] u, double[] gradientByU) {
        return inner.alpha(scores(u), byScores(u, gradientByU));
    }

    @Override
    public double[] normalScores(double[] u) {
        return inner.normalScores(scores(u));
    }

    @Override
    public boolean isIndependent() {
        return false;
    }

    @Override
    public MomentSensitivities sensitivities(Support support, Function<WeightedPoint, double[]> gradientByU) {
        IdentityHashMap<WeightedPoint, WeightedPoint> originals = new IdentityHashMap<>();
        Function<WeightedPoint, WeightedPoint> toScores = point -> {
            WeightedPoint mapped = new WeightedPoint(scores(point.u()), point.weight(), point.mode());
            originals.put(mapped, point);
            return mapped;
        };
        return nataf.sensitivities(
                new Support(
                        support.region().stream().map(toScores).toList(),
                        support.surface().stream().map(toScores).toList()),
                mapped -> {
                    WeightedPoint point = Objects.requireNonNull(originals.get(mapped));
                    return byScores(point.u(), gradientByU.apply(point));
                },
                z -> {
                    double[] slopes = new double[z.length];
                    groups.forEach(group -> group.logDensitySlopes(z, slopes));
                    return slopes;
                });
    }

    @Override
    public List<String> extrapolatedVariables(List<double[]> designPoints, double pf) {
        return inner.extrapolatedVariables(
                designPoints.stream().map(this::scores).toList(), pf);
    }

    @Override
    public List<Inspection.Dependence> describeCopulas() {
        return groups.stream().map(group -> group.describe(names())).toList();
    }

    @Override
    public long operations() {
        return inner.operations()
                + groups.stream().mapToLong(CopulaGroup::operations).sum();
    }
}
