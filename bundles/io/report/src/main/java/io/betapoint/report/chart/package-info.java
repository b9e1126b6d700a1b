/** Plots and drawings in SVG, of a size that does not grow with their data. */
@NullMarked
package io.betapoint.report.chart;

import org.jspecify.annotations.NullMarked;
