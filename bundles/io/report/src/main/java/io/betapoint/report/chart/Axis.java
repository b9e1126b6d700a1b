package io.betapoint.report.chart;

import io.betapoint.report.Numbers;
import io.betapoint.report.markup.Markup;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A range of values along one side of a plot, with its labels. */
public final class Axis {
    private static final int TICKS = 6;
    private static final double MARGIN = 0.05;

    /** The sum of two such numbers is still finite. */
    private static final double LARGEST = 1e300;

    final String title;
    private final boolean logarithmic;
    private final double from;
    private final double to;
    private final Map<Double, String> ticks = new LinkedHashMap<>();

    private Axis(String title, boolean logarithmic, double from, double to) {
        this.title = Markup.clip(title, 90);
        this.logarithmic = logarithmic;
        this.from = from;
        this.to = to;
    }

    /** Wide enough for all the finite values. */
    public static Axis linear(String title, DoubleStream values) {
        Axis axis = around(title, false, values);
        axis.even(axis.from, axis.to, 0);
        return axis;
    }

    /** From 1 to a count, with whole numbers as its labels. */
    public static Axis counting(String title, int first, int last) {
        Axis axis = around(title, false, DoubleStream.of(first, Math.max(first + 1, last)));
        axis.even(first, last, 1);
        return axis;
    }

    /** Wide enough for all the values above zero. */
    public static Axis logarithmic(String title, DoubleStream values) {
        Axis axis = around(title, true, values.map(Math::log10));
        double decades = axis.to - axis.from;
        if (decades < 0.8) {
            axis.even(Math.pow(10, axis.from), Math.pow(10, axis.to), 0);
            return axis;
        }
        int stride = (int) Math.ceil(decades / (TICKS + 2));
        for (int power = Math.floorDiv((int) Math.floor(axis.from), stride) * stride;
                power <= axis.to;
                power += stride) {
            for (int digit : decades < 2.2 ? List.of(1, 2, 5) : List.of(1)) {
                axis.tick(BigDecimal.valueOf(digit).scaleByPowerOfTen(power).doubleValue());
            }
        }
        return axis;
    }

    /** A row for each name, from the top down, at 0, -1 and so on. */
    public static Axis named(List<String> names) {
        Axis axis = new Axis("", false, 0.4 - names.size(), 0.6);
        for (int k = 0; k < names.size(); k++) {
            axis.ticks.put((double) -k, Markup.clip(names.get(k), 30));
        }
        return axis;
    }

    private static Axis around(String title, boolean logarithmic, DoubleStream values) {
        DoubleSummaryStatistics range =
                values.filter(value -> Math.abs(value) < LARGEST).summaryStatistics();
        double least = range.getCount() == 0 ? -1 : range.getMin();
        double most = range.getCount() == 0 ? 0 : range.getMax();
        double size = Math.max(Math.abs(least), Math.abs(most));
        // A range of mere rounding is shown as the constant that it is.
        boolean flat = most - least <= Math.max(1e-7 * size, 1 / LARGEST);
        double margin = !flat ? MARGIN * (most - least) : logarithmic || size < 1 / LARGEST ? 0.5 : MARGIN * size;
        return new Axis(title, logarithmic, least - margin, most + margin);
    }

    private void even(double least, double most, double smallest) {
        double rough = Math.max(Math.max(smallest, 1 / LARGEST), (most - least) / TICKS);
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
        for (int k = 0; k <= TICKS + 1; k++) {
            double value = (Math.ceil(least / step) + k) * step;
            if (value <= most) {
                tick(value);
            }
        }
    }

    private void tick(double value) {
        if (share(value) >= 0 && share(value) <= 1) {
            ticks.put(
                    value,
                    logarithmic && (value < 0.1 || value >= 1e4)
                            ? Numbers.scientific(value, 9)
                            : Numbers.significant(value, 9));
        }
    }

    /** How far along a value is, from 0 to 1. On a logarithmic axis, zero is infinitely far below. */
    double share(double value) {
        return ((logarithmic ? Math.log10(value) : value) - from) / (to - from);
    }

    Map<Double, String> ticks() {
        return ticks;
    }

    /** The pixels that its longest label needs. */
    int labelWidth() {
        return 7 * ticks.values().stream().mapToInt(String::length).max().orElse(0);
    }
}
