package io.betapoint.optimization.calibration;

import io.betapoint.api.Interval;
import java.util.List;
import java.util.stream.IntStream;

/** The ranges of the factors that are calibrated, in the order of the design variables. */
record FactorBounds(List<Interval> ranges) {
    /** A step that ends on a bound may miss it by this share of the range, through rounding. */
    private static final double ROUNDING = 1e-12;

    int size() {
        return ranges.size();
    }

    double lower(int j) {
        return ranges.get(j).lower();
    }

    double upper(int j) {
        return ranges.get(j).upper();
    }

    double width(int j) {
        return upper(j) - lower(j);
    }

    /** The nearest design within the bounds. */
    double[] clip(double[] design) {
        return IntStream.range(0, size())
                .mapToDouble(j -> design[j] < lower(j) + ROUNDING * width(j)
                        ? lower(j)
                        : design[j] > upper(j) - ROUNDING * width(j) ? upper(j) : design[j])
                .toArray();
    }
}
