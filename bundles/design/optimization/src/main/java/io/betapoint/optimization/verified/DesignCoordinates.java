package io.betapoint.optimization.verified;

import io.betapoint.api.Interval;
import io.betapoint.api.design.Choices;
import io.betapoint.api.design.Study;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The coordinates in which a design is approximated and moved: y = ln(d + offset). Weights, stresses and deflections
 * are mostly products of powers, whose level sets are planes in these.
 */
final class DesignCoordinates {
    /** A variable whose lower bound is zero is logarithmic above this share of its range, and linear below. */
    private static final double OFFSET_OF_RANGE = 0.02;

    /** The offset is at most this share of the start, since a generous upper bound says little of the scale. */
    private static final double OFFSET_OF_START = 0.1;

    /** A coordinate this near to that of a bound or a permitted value differs from it only by rounding. */
    private static final double ROUNDING = 1e-9;

    private final List<Interval> bounds;
    private final List<Optional<Choices>> choices;
    private final double[] offsets;

    DesignCoordinates(List<Interval> bounds, List<Optional<Choices>> choices, double[] start) {
        this.bounds = bounds;
        this.choices = choices;
        offsets = new double[bounds.size()];
        for (int j = 0; j < offsets.length; j++) {
            double lower = bounds.get(j).lower();
            double range = bounds.get(j).upper() - lower;
            if (lower < 0) {
                offsets[j] = range - lower;
            } else if (lower == 0) {
                offsets[j] = Math.min(OFFSET_OF_RANGE * range, start[j] > 0 ? OFFSET_OF_START * start[j] : range);
            }
        }
    }

    static DesignCoordinates of(Study study) {
        List<Optional<Choices>> choices = IntStream.range(0, study.variables().size())
                .mapToObj(study::choices)
                .toList();
        return new DesignCoordinates(study.bounds(), choices, study.start());
    }

    int size() {
        return offsets.length;
    }

    /** Whether a variable is never negative, as a size is. */
    boolean isSize(int j) {
        return bounds.get(j).lower() >= 0;
    }

    boolean isDiscrete(int j) {
        return choices.get(j).isPresent();
    }

    int[] discrete() {
        return IntStream.range(0, size()).filter(this::isDiscrete).toArray();
    }

    double lower(int j) {
        return coordinate(j, bounds.get(j).lower());
    }

    double upper(int j) {
        return coordinate(j, bounds.get(j).upper());
    }

    /** The length against which a step is measured: a factor of e, or the whole range if that is less. */
    double unit(int j) {
        return Math.min(1, upper(j) - lower(j));
    }

    double coordinate(int j, double value) {
        return Math.log(value + offsets[j]);
    }

    double[] of(double[] design) {
        return IntStream.range(0, size())
                .mapToDouble(j -> coordinate(j, design[j]))
                .toArray();
    }

    /** The design at the first {@link #size} coordinates. It is within the bounds. */
    double[] design(double[] y) {
        return IntStream.range(0, size()).mapToDouble(j -> value(j, y[j])).toArray();
    }

    private double value(int j, double y) {
        Interval range = bounds.get(j);
        double tolerance = ROUNDING * unit(j);
        if (y <= lower(j) + tolerance || y >= upper(j) - tolerance) {
            return y <= lower(j) + tolerance ? range.lower() : range.upper();
        }
        double value = Math.exp(y) - offsets[j];
        return choices.get(j)
                .map(each -> each.value(each.nearest(value)))
                .filter(permitted -> Math.abs(coordinate(j, permitted) - y) < tolerance)
                .orElse(value);
    }

    /**
     * The coordinate of the permitted value that is some steps from the nearest one, or of the last in that direction.
     */
    double permitted(int j, double y, int steps) {
        Choices own = choices.get(j).orElseThrow();
        long index = own.nearest(Math.exp(y) - offsets[j]) + steps;
        return coordinate(j, own.value(Math.max(0, Math.min(own.count() - 1, index))));
    }

    /** Turns derivatives by the design into derivatives by the coordinates. */
    double[] slopes(double[] design, double[] gradient) {
        return IntStream.range(0, size())
                .mapToDouble(j -> gradient[j] * (design[j] + offsets[j]))
                .toArray();
    }

    /** The largest change of any coordinate, in its unit. */
    double distance(double[] y, double[] other) {
        return IntStream.range(0, size())
                .mapToDouble(j -> Math.abs(y[j] - other[j]) / unit(j))
                .max()
                .orElseThrow();
    }

    /** The size of a gradient at y, which unlike {@link #change} does not vanish as a variable nears zero. */
    double steepness(double[] y, double[] slopes) {
        return IntStream.range(0, size())
                .mapToDouble(j -> Math.abs(slopes[j]) * unit(j) * Math.max(1, Math.exp(upper(j) - y[j]) / 20))
                .sum();
    }

    /** How much a function with these slopes can change when each coordinate moves by its unit. */
    double change(double[] slopes) {
        return IntStream.range(0, size())
                .mapToDouble(j -> Math.abs(slopes[j]) * unit(j))
                .sum();
    }
}
