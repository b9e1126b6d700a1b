package io.betapoint.coordinator.discrete;

import io.betapoint.api.method.Branches;
import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.coordinator.model.SplitModel;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Finds the modes that a state alone decides. Values cannot show that, since a mode may be flat where it is tried and
 * fail elsewhere. So only the modes of a visible formula are tried, which have no branch left to be flat on.
 */
public final class ConstantModes {
    /** A mode is tried at this many points, which cost no call of a model. */
    private static final int POINTS = 6;

    /** Their standard deviation, which takes them past the step of a rounding function. */
    private static final double SPREAD = 3;

    private final Optional<SplitModel> split;
    private final boolean approximate;

    /** @param approximate whether the method needs a slope in every mode, and is given a formula split if it can be */
    public ConstantModes(Optional<SplitModel> split, boolean approximate) {
        this.split = split;
        this.approximate = approximate;
    }

    /** The value of each constant mode of g, and NaN for the others. */
    double[] of(LimitState g, Modes modes, UnaryOperator<double[]> expand, int dimension) {
        RandomStream random = new RandomStream(0);
        List<double[]> points = Stream.generate(() -> expand.apply(Vectors.times(SPREAD, random.normal(dimension))))
                .limit(POINTS)
                .toList();
        Optional<double[][]> ofBranches = split.filter(
                        any -> g.ability(Branches.class).isPresent())
                .filter(formula -> formula.formula().unsplitChoices().isEmpty())
                .flatMap(formula -> formula.modeValues(points));
        boolean smooth =
                approximate && split.isEmpty() && g.ability(Inexpensive.class).isPresent();
        double[] constants = new double[modes.names().size()];
        Arrays.setAll(constants, k -> {
            if (ofBranches.isPresent()) {
                return constant(ofBranches.get()[k]);
            }
            return smooth ? constant(KnownRegions.values(modes.mode(k), points)) : Double.NaN;
        });
        return constants;
    }

    private static double constant(double[] values) {
        return Double.isFinite(values[0]) && Arrays.stream(values).allMatch(value -> value == values[0])
                ? values[0]
                : Double.NaN;
    }
}
