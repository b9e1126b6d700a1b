package io.betapoint.report.chart;

/** The markers of a figure. They differ in shape, so that colour is never needed to tell them apart. */
public enum PlotMarker {
    DOT("h.1"),
    CROSS("m-2-2l4 4m0-4l-4 4"),
    LARGE_CROSS("m-4-4l8 8m0-8l-8 8"),
    RING("m-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0"),
    DISC("m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0"),
    DIAMOND("m0-5.5l5.5 5.5l-5.5 5.5l-5.5-5.5z"),
    STAR("m0-9l2.5 6.5l6.5 2.5l-6.5 2.5l-2.5 6.5l-2.5-6.5l-6.5-2.5l6.5-2.5z"),
    TRIANGLE("l7 12h-14z"),
    SMALL_TRIANGLE("l3 6h-6z"),
    SQUARE("m-6-6h12v12h-12z"),
    SMALL_SQUARE("m-3-3h6v6h-6z"),
    TURN("m-7 0a7 7 0 1 1 7 7"),
    LINE("m-11 0h22"),
    AREA("m-11-5h22v10h-22z");

    /** The SVG path, relative to the marked point. */
    final String path;

    PlotMarker(String path) {
        this.path = path;
    }
}
