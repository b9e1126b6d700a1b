package io.betapoint.coordinator.execution;

import io.betapoint.api.model.Reply;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Infers from a program's replies how precise its outputs are.
 *
 * <p>A number format keeps a fixed count of either significant digits or decimals. The largest count of each that was
 * seen bounds the error under both. Trailing zeros count only while an output has never changed, since a wrapper script
 * may pad six digits to sixteen, and 150.0 may be a double printed in full.
 */
final class OutputPrecision {
    /** Any decimal of 15 significant digits survives conversion to a double, so further digits are noise. */
    private static final MathContext DOUBLE_DIGITS = new MathContext(15);
    /**
     * Nine digits identify any float. An output with more, whose values are all floats, was computed in single
     * precision.
     */
    private static final int FLOAT_DIGITS = 9;

    private final List<OutputHistory> outputs;

    OutputPrecision(int outputs) {
        this.outputs = Stream.generate(OutputHistory::new).limit(outputs).toList();
    }

    synchronized void observe(Reply reply) {
        double[] values = reply.values();
        double[] lastPlaces = reply.lastPlaces();
        for (int k = 0; k < values.length; k++) {
            outputs.get(k).observe(values[k], lastPlaces[k]);
        }
    }

    /** The most by which rounding may have changed each of these values. */
    synchronized double[] errors(double[] values) {
        boolean printsInFull =
                outputs.stream().anyMatch(output -> output.withoutTrailingZeros.digits >= DOUBLE_DIGITS.getPrecision());
        double[] errors = new double[values.length];
        Arrays.setAll(errors, k -> outputs.get(k).unit(values[k], printsInFull) / 2);
        return errors;
    }

    private static final class OutputHistory {
        final Format printed = new Format();
        final Format withoutTrailingZeros = new Format();
        double first = Double.NaN;
        boolean varied;
        boolean exact;
        boolean fitsFloat = true;

        void observe(double value, double lastPlace) {
            if (!Double.isFinite(value)) {
                return;
            }
            // A zero shows no digits, and an exact gradient leads from a round value straight to one.
            first = Double.isNaN(first) || first == 0 ? value : first;
            varied |= value != first && value != 0;
            exact |= lastPlace == 0;
            fitsFloat &= Math.abs(value - (float) value) <= lastPlace / 2 + 2 * Math.ulp(value);
            printed.observe(value, lastPlace);
            if (value != 0) {
                withoutTrailingZeros.observe(
                        value,
                        new BigDecimal(value)
                                .round(DOUBLE_DIGITS)
                                .stripTrailingZeros()
                                .ulp()
                                .doubleValue());
            }
        }

        double unit(double value, boolean printsInFull) {
            if (exact || Double.isNaN(first) || (!varied && printsInFull)) {
                return 0;
            }
            double unit = (varied ? withoutTrailingZeros : printed).unit(value);
            return varied && fitsFloat && withoutTrailingZeros.digits > FLOAT_DIGITS
                    ? Math.max(unit, Math.ulp((float) value))
                    : unit;
        }
    }

    private static final class Format {
        double digits;
        double lastPlace = Double.POSITIVE_INFINITY;

        void observe(double value, double place) {
            lastPlace = Math.min(lastPlace, place);
            digits = Math.max(digits, value == 0 ? 0 : magnitude(value) - Math.rint(Math.log10(place)));
        }

        double unit(double value) {
            return Math.max(lastPlace, value == 0 ? 0 : Math.pow(10, magnitude(value) - digits));
        }

        private static double magnitude(double value) {
            return Math.floor(Math.log10(Math.abs(value))) + 1;
        }
    }
}
