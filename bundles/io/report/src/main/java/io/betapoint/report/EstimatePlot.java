package io.betapoint.report;

import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.report.chart.Plot;
import io.betapoint.report.chart.PlotPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Plots several estimates of pf, each as the marker of its status on the error bar of its 95% interval. */
final class EstimatePlot {
    private EstimatePlot() {}

    /** Returns every pf and every end of an interval, which the axis of pf must span. */
    static DoubleStream range(Stream<Result> results) {
        return results.flatMapToDouble(result -> DoubleStream.concat(
                result.pf().stream(),
                result.interval().stream().flatMapToDouble(ends -> DoubleStream.of(ends.lower(), ends.upper()))));
    }

    /**
     * Draws the results at the points that {@code place} gives for an index and a pf. A bound, or a pf of 0, is
     * drawn at the upper end of its interval.
     */
    static Plot draw(Plot plot, List<Result> results, BiFunction<Integer, Double, PlotPoint> place) {
        for (Status status : Status.values()) {
            List<List<PlotPoint>> intervals = new ArrayList<>();
            List<PlotPoint> figures = new ArrayList<>();
            for (int k = 0; k < results.size(); k++) {
                Result result = results.get(k);
                Interval ends = result.interval().orElse(null);
                double pf = result.pf().orElse(Double.NaN);
                if (result.status() == status) {
                    figures.add(place.apply(k, isUpperEnd(result) && ends != null ? ends.upper() : pf));
                    if (ends != null) {
                        intervals.add(List.of(place.apply(k, ends.lower()), place.apply(k, ends.upper())));
                    }
                }
            }
            plot.errorBars(status.toString(), intervals).estimates(status, figures, true);
        }
        return plot;
    }

    private static boolean isUpperEnd(Result result) {
        return result.bound().isPresent()
                || (result.pf().orElse(1) == 0 && result.interval().isPresent());
    }

    static String caption(List<Result> results) {
        boolean bounds = results.stream().anyMatch(EstimatePlot::isUpperEnd);
        long missing = results.stream()
                .filter(result -> range(Stream.of(result)).noneMatch(pf -> pf > 0))
                .count();
        return (results.stream().anyMatch(result -> result.interval().isPresent())
                        ? "Bars are 95% intervals, and may be shorter than their marks. "
                        : "")
                + (results.stream().anyMatch(result -> result.interval().isEmpty())
                        ? "A figure without an interval has an unknown error. "
                        : "")
                + (bounds ? "Where no failure was seen or pf was only bounded, the mark is an upper bound. " : "")
                + (missing > 0
                        ? "Not drawn, for want of a figure above zero: " + NumberText.count(missing, "result") + ". "
                        : "");
    }
}
