package io.betapoint.report.chart;

/** A point, in a plot's units or in pixels. */
public record Xy(double x, double y) {
    /** Far off any picture, and near enough for a browser's arithmetic. */
    private static final double FURTHEST = 20_000;

    boolean isFinite() {
        return Double.isFinite(x) && Double.isFinite(y);
    }

    Xy plus(double dx, double dy) {
        return new Xy(x + dx, y + dy);
    }

    /** The nearest point of a square grid. */
    Xy snapped(double cell) {
        return new Xy(Math.round(x / cell) * cell, Math.round(y / cell) * cell);
    }

    /** As SVG wants it, to a tenth of a pixel. */
    String path() {
        return pixels(x) + " " + pixels(y);
    }

    static String pixels(double value) {
        long tenths = Math.round(10 * Math.max(-FURTHEST, Math.min(FURTHEST, value)));
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString((double) tenths / 10);
    }
}
