package io.betapoint.report.chart;

import io.betapoint.report.NumberText;
import io.betapoint.report.markup.Markup;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A linear or logarithmic axis of a plot, with its range and its ticks. */
public final class Axis {
    /** The most intervals between even ticks. More labels would touch on a plot of half the page's width. */
    private static final int TARGET_TICKS = 6;

    /** The fraction of the data's range that is added at each end, so that no marker lies on the frame. */
    private static final double MARGIN = 0.05;

    /** Larger values are ignored, so that the range and its margins cannot overflow. */
    private static final double MAX_MAGNITUDE = 1e300;

    /** A smaller range is taken for rounding noise. At this one, the ticks already need all nine digits of a label. */
    private static final double MIN_RELATIVE_RANGE = 1e-7;

    /**
     * A logarithmic axis with fewer decades would hold only two or three of the ticks 1, 2 and 5, so it gets even
     * ticks.
     */
    private static final double MIN_LOG_DECADES = 0.8;

    /** With more decades, the ticks at 2 and 5 would be too many, and only the powers of ten are marked. */
    private static final double MAX_SUBDIVIDED_DECADES = 2.2;

    /** The approximate width of a digit in the labels' font. */
    private static final int CHARACTER_PIXELS = 7;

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

    /** Returns a linear axis that spans all finite values. */
    public static Axis linear(String title, DoubleStream values) {
        Axis axis = spanning(title, false, values);
        axis.addEvenTicks(axis.from, axis.to, 0);
        return axis;
    }

    /** Returns an axis from one whole number to another, with whole numbers as its ticks. */
    public static Axis counting(String title, int first, int last) {
        Axis axis = spanning(title, false, DoubleStream.of(first, Math.max(first + 1, last)));
        axis.addEvenTicks(first, last, 1);
        return axis;
    }

    /** Returns a horizontal axis of categories, which lie at 1, 2, 3 and so on. */
    public static Axis listing(String title, List<String> names) {
        Axis axis = new Axis(title, false, 0.5, names.size() + 0.5);
        for (int k = 0; k < names.size(); k++) {
            axis.ticks.put(k + 1.0, Markup.clip(names.get(k), 16));
        }
        return axis;
    }

    /** Returns a logarithmic axis that spans all positive values. */
    public static Axis logarithmic(String title, DoubleStream values) {
        Axis axis = spanning(title, true, values.map(Math::log10));
        double decades = axis.to - axis.from;
        if (decades < MIN_LOG_DECADES) {
            axis.addEvenTicks(Math.pow(10, axis.from), Math.pow(10, axis.to), 0);
            return axis;
        }
        int stride = (int) Math.ceil(decades / (TARGET_TICKS + 2));
        for (int power = Math.floorDiv((int) Math.floor(axis.from), stride) * stride;
                power <= axis.to;
                power += stride) {
            for (int digit : decades < MAX_SUBDIVIDED_DECADES ? List.of(1, 2, 5) : List.of(1)) {
                axis.addTick(BigDecimal.valueOf(digit).scaleByPowerOfTen(power).doubleValue());
            }
        }
        return axis;
    }

    /** Returns an axis of categories, which lie at 0, -1, -2 and so on from the top down. */
    public static Axis named(List<String> names) {
        Axis axis = new Axis("", false, 0.4 - names.size(), 0.6);
        for (int k = 0; k < names.size(); k++) {
            axis.ticks.put((double) -k, Markup.clip(names.get(k), 30));
        }
        return axis;
    }

    private static Axis spanning(String title, boolean logarithmic, DoubleStream values) {
        DoubleSummaryStatistics range =
                values.filter(value -> Math.abs(value) < MAX_MAGNITUDE).summaryStatistics();
        double min = range.getCount() == 0 ? -1 : range.getMin();
        double max = range.getCount() == 0 ? 0 : range.getMax();
        double size = Math.max(Math.abs(min), Math.abs(max));
        // Show values that differ only by rounding as a constant, and do not magnify the differences.
        boolean flat = max - min <= Math.max(MIN_RELATIVE_RANGE * size, 1 / MAX_MAGNITUDE);
        double margin = !flat ? MARGIN * (max - min) : logarithmic || size < 1 / MAX_MAGNITUDE ? 0.5 : MARGIN * size;
        return new Axis(title, logarithmic, min - margin, max + margin);
    }

    /** Adds ticks at the multiples of a step, which is 1, 2 or 5 times a power of ten. */
    private void addEvenTicks(double min, double max, double minStep) {
        double targetStep = Math.max(Math.max(minStep, 1 / MAX_MAGNITUDE), (max - min) / TARGET_TICKS);
        double decade = Math.pow(10, Math.floor(Math.log10(targetStep)));
        double step =
                decade * (targetStep <= decade ? 1 : targetStep <= 2 * decade ? 2 : targetStep <= 5 * decade ? 5 : 10);
        for (int k = 0; k <= TARGET_TICKS + 1; k++) {
            double value = (Math.ceil(min / step) + k) * step;
            if (value <= max) {
                addTick(value);
            }
        }
    }

    private void addTick(double value) {
        if (fraction(value) >= 0 && fraction(value) <= 1) {
            ticks.put(
                    value,
                    logarithmic && (value < 0.1 || value >= 1e4)
                            ? NumberText.scientific(value, 9)
                            : NumberText.significant(value, 9));
        }
    }

    /**
     * Returns the position of a value, from 0 at the start to 1 at the end. On a logarithmic axis, 0 is at minus
     * infinity.
     */
    double fraction(double value) {
        return ((logarithmic ? Math.log10(value) : value) - from) / (to - from);
    }

    Map<Double, String> ticks() {
        return ticks;
    }

    /** Returns the width of the longest label, in pixels. */
    int labelWidth() {
        return CHARACTER_PIXELS
                * ticks.values().stream().mapToInt(String::length).max().orElse(0);
    }
}
