package io.betapoint.probability.conditional;

import io.betapoint.api.Inspection;
import io.betapoint.api.Warning;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.method.Support;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.api.model.Block;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.input.ServiceLookup;
import io.betapoint.probability.transform.ForwardingTransformation;
import io.betapoint.probability.transform.MomentSensitivities;
import io.betapoint.probability.transform.Transformation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rosenblatt's transformation (1952) for variables whose parameters use others: x_i = F_i^-1(Phi(z_i) | x_parents).
 *
 * <p>The inner transformation takes each of them for a standard normal variable, and so gives its score z_i beside the
 * values of all others. The failure region in those terms does not move with the others' moments, so the inner
 * sensitivities hold as they are. In the importance, a variable's share includes what it changes through those that
 * use it.
 */
public final class ConditionalTransformation extends ForwardingTransformation {
    private final ConditionalDeclarations declarations;

    /** Each comes after those that it uses. */
    private final Map<String, ConditionalVariable> variables = new LinkedHashMap<>();

    private @Nullable InvalidParameters invalid;

    public ConditionalTransformation(
            Transformation inner, ConditionalDeclarations declarations, Constants constants, ServiceLookup services) {
        super(inner);
        this.declarations = declarations;
        Block medians = block(inner.toPhysical(new double[inner.dimension()]));
        for (String name : declarations.parents().keySet()) {
            ConditionalVariable variable =
                    new ConditionalVariable(name, inner.names(), declarations, medians.point(0), constants, services);
            variable.map(medians, false);
            variables.put(name, variable);
        }
    }

    private static Block block(double[] point) {
        Block block = Block.of(point.length, 1);
        block.setPoint(0, point);
        return block;
    }

    ConditionalVariable owner(int variable) {
        return Objects.requireNonNull(variables.get(names().symbolAt(variable).name()));
    }

    private boolean isConditional(int variable) {
        return variables.containsKey(names().symbolAt(variable).name());
    }

    /** The conditional variables that are discrete, each after those that it uses. */
    public IntStream discrete() {
        return variables.values().stream()
                .flatMapToInt(variable -> variable.indices()
                        .filter(i -> variable.element(i).atMedians().isDiscrete()));
    }

    /** The entries of x that the parameters of a variable may use. */
    public IntStream parents(int variable) {
        return isConditional(variable) ? indices(owner(variable).parents().stream()) : IntStream.empty();
    }

    private IntStream indices(Stream<String> symbols) {
        return symbols.map(name -> names().symbol(name).orElseThrow())
                .flatMapToInt(symbol -> IntStream.range(symbol.offset(), symbol.offset() + symbol.size()));
    }

    /** The distribution of a conditional variable given the others' values. Empty if its parameters are invalid. */
    public Optional<Distribution> distribution(int variable, double[] x) {
        return owner(variable).distribution(variable, owner(variable).parameters(x));
    }

    @Override
    public double[] toPhysical(double[] u) {
        return fromScores(inner.toPhysical(u));
    }

    private double[] fromScores(double[] scores) {
        Block x = block(scores);
        variables.values().forEach(variable -> variable.map(x, false));
        return x.point(0);
    }

    @Override
    public void toPhysical(Block u, Block x) {
        inner.toPhysical(u, x);
        variables.values().forEach(variable -> variable.map(x, false));
    }

    @Override
    public void samplesToPhysical(Block u, Block x) {
        inner.samplesToPhysical(u, x);
        variables.values().forEach(variable -> variable.map(x, true));
    }

    @Override
    public double[] toStandardGradient(double[] u, double[] gradientByX) {
        double[] scores = inner.toPhysical(u);
        double[] x = fromScores(scores);
        double[] gradient = gradientByX.clone();
        List<ConditionalVariable> reversed = new ArrayList<>(variables.values());
        Collections.reverse(reversed);
        reversed.forEach(variable -> variable.propagate(x, scores, gradient));
        return inner.toStandardGradient(u, gradient);
    }

    /**
     * Finds the scores at which this transformation gives the moved point. Each is corrected by one Newton step, which
     * is exact to first order and, unlike an inverse map, leaves a score that should not move exactly as it is.
     */
    @Override
    public double firstOrderChange(double[] u, double[] gradientByU, double[] movedX) {
        double[] scores = inner.toPhysical(u);
        double[] moved = movedX.clone();
        for (ConditionalVariable variable : variables.values()) {
            double[] parameters = variable.parameters(movedX);
            variable.indices()
                    .forEach(i -> moved[i] = variable.distribution(i, parameters)
                            .map(own -> {
                                double gap = movedX[i] - own.fromStandard(scores[i]);
                                return scores[i] + (gap == 0 ? 0 : gap / own.derivative(scores[i]));
                            })
                            .orElse(Double.NaN));
        }
        return inner.firstOrderChange(u, gradientByU, moved);
    }

    @Override
    public double[] toStandardErrors(double[] x, double[] errors) {
        double[] scores = x.clone();
        double[] inScores = errors.clone();
        for (ConditionalVariable variable : variables.values()) {
            double[] parameters = variable.parameters(x);
            variable.indices().forEach(i -> {
                inScores[i] = variable.distribution(i, parameters)
                        .map(own -> errors[i] / own.derivative(own.toStandard(x[i])))
                        .filter(Double::isFinite)
                        .orElse(0.0);
                scores[i] = 0;
            });
        }
        return inner.toStandardErrors(scores, inScores);
    }

    @Override
    public double[] alpha(double[] u, double[] gradientByU) {
        return inner.alpha(u, gradientByU);
    }

    @Override
    public double[] normalScores(double[] u) {
        double[] scores = inner.normalScores(u).clone();
        Arrays.setAll(scores, i -> isConditional(i) ? Double.NaN : scores[i]);
        return scores;
    }

    @Override
    public boolean isIndependent() {
        return false;
    }

    /** A conditional variable has no moments of its own to change. Constants in its formulas have sensitivities. */
    @Override
    public MomentSensitivities sensitivities(Support support, Function<WeightedPoint, double[]> gradientByU) {
        MomentSensitivities ofScores = inner.sensitivities(support, gradientByU);
        return new MomentSensitivities() {
            @Override
            public double byMean(int variable) {
                return isConditional(variable) ? Double.NaN : ofScores.byMean(variable);
            }

            @Override
            public double byStd(int variable) {
                return isConditional(variable) ? Double.NaN : ofScores.byStd(variable);
            }

            @Override
            public double[] importance() {
                return ofScores.importance();
            }
        };
    }

    @Override
    public List<String> extrapolatedVariables(List<double[]> designPoints, double pf) {
        return inner.extrapolatedVariables(designPoints, pf);
    }

    @Override
    public List<String> notes() {
        return Stream.concat(inner.notes().stream(), variables.values().stream().flatMap(ConditionalVariable::notes))
                .toList();
    }

    @Override
    public long operations() {
        return inner.operations()
                + variables.values().stream()
                        .mapToLong(ConditionalVariable::operations)
                        .sum();
    }

    /** For each slot of a block that has a NaN, the first variable that has one. Later ones only inherit it. */
    Map<Integer, Integer> firstInvalid(Block x) {
        Map<Integer, Integer> first = new TreeMap<>();
        for (ConditionalVariable variable : variables.values()) {
            variable.indices().forEach(i -> {
                double[] row = x.row(i);
                for (int s = 0; s < x.size(); s++) {
                    if (Double.isNaN(row[s])) {
                        first.putIfAbsent(s, i);
                    }
                }
            });
        }
        return first;
    }

    @Override
    public Map<Integer, String> explainInvalidPoints(Block x) {
        Map<Integer, String> reasons = new TreeMap<>();
        firstInvalid(x)
                .forEach((slot, i) -> reasons.put(
                        slot, owner(i).explain(i, x.point(slot)) + invalid().likelihood(owner(i))));
        return reasons;
    }

    @Override
    public Optional<Warning> invalidParameters(double probability) {
        return invalid().probability() > probability
                ? invalid().description().map(text -> new Warning("invalid-parameter", text))
                : Optional.empty();
    }

    private synchronized InvalidParameters invalid() {
        if (invalid == null) {
            // A variable that is joined to others takes its score from their entries of u too.
            IntStream used = indices(declarations.parents().values().stream()
                    .flatMap(List::stream)
                    .distinct());
            invalid = new InvalidParameters(
                    this,
                    IntStream.concat(used, joinedVariables())
                            .distinct()
                            .sorted()
                            .toArray());
        }
        return invalid;
    }

    /** Pearson's coefficient that the inner transformation gives is that of a score, and not of the variable. */
    @Override
    public List<Inspection.Pair> describeCorrelations() {
        return inner.describeCorrelations().stream()
                .map(pair ->
                        isConditional(names().indexOf(pair.first())) || isConditional(names().indexOf(pair.second()))
                                ? new ScorePair(pair.first(), pair.second(), Double.NaN, pair.copula())
                                : pair)
                .toList();
    }

    @Override
    public List<Inspection.Marginal> describeVariables() {
        return inner.describeVariables().stream()
                .flatMap(row -> isConditional(row.first()) ? owner(row.first()).describe(row.unit()) : Stream.of(row))
                .toList();
    }

    private record ScorePair(String first, String second, double pearson, double copula) implements Inspection.Pair {}
}
