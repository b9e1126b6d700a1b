package io.betapoint.report.chart;

/** A point, in a plot's units or in pixels. */
public record PlotPoint(double x, double y) {
    /**
     * Coordinates are clamped to this. It is far outside any picture, but small enough for a browser to draw
     * accurately.
     */
    private static final double MAX_PIXELS = 20_000;

    boolean isFinite() {
        return Double.isFinite(x) && Double.isFinite(y);
    }

    PlotPoint plus(double dx, double dy) {
        return new PlotPoint(x + dx, y + dy);
    }

    /** Returns the nearest point of a square grid. */
    PlotPoint snapped(double cell) {
        return new PlotPoint(Math.round(x / cell) * cell, Math.round(y / cell) * cell);
    }

    /** Formats the point for an SVG path, to a tenth of a pixel. */
    String path() {
        return pixels(x) + " " + pixels(y);
    }

    static String pixels(double value) {
        long tenths = Math.round(10 * Math.max(-MAX_PIXELS, Math.min(MAX_PIXELS, value)));
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString((double) tenths / 10);
    }
}
