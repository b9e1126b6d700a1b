package io.betapoint.coordinator.execution;

import io.betapoint.api.model.Reply;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Learns from a program's replies how precise its outputs are. A format keeps either so many digits or so many
 * decimals, and the most of each that were seen tell both apart. Zeros at the end count only while an output has never
 * changed, since a wrapper may pad six digits to sixteen, and 150.0 may be a double in full.
 */
final class OutputPrecision {
    private static final MathContext DOUBLE = new MathContext(15);
    private static final int FLOAT = 9;

    private final List<Output> outputs;

    OutputPrecision(int outputs) {
        this.outputs = Stream.generate(Output::new).limit(outputs).toList();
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
        boolean printsInFull = outputs.stream().anyMatch(output -> output.needed.digits >= DOUBLE.getPrecision());
        double[] errors = new double[values.length];
        Arrays.setAll(errors, k -> outputs.get(k).unit(values[k], printsInFull) / 2);
        return errors;
    }

    private static final class Output {
        final Format printed = new Format();
        final Format needed = new Format();
        double first = Double.NaN;
        boolean varied;
        boolean exact;
        boolean single = true;

        void observe(double value, double lastPlace) {
            if (!Double.isFinite(value)) {
                return;
            }
            first = Double.isNaN(first) ? value : first;
            varied |= value != first;
            exact |= lastPlace == 0;
            single &= Math.abs(value - (float) value) <= lastPlace / 2 + 2 * Math.ulp(value);
            printed.observe(value, lastPlace);
            if (value != 0) {
                needed.observe(
                        value,
                        new BigDecimal(value)
                                .round(DOUBLE)
                                .stripTrailingZeros()
                                .ulp()
                                .doubleValue());
            }
        }

        double unit(double value, boolean printsInFull) {
            if (exact || Double.isNaN(first) || (!varied && printsInFull)) {
                return 0;
            }
            double unit = (varied ? needed : printed).unit(value);
            return varied && single && needed.digits > FLOAT ? Math.max(unit, Math.ulp((float) value)) : unit;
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
