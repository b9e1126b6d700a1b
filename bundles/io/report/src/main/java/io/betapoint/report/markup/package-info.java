/** Builds HTML and SVG, and escapes all text that goes into them. */
@NullMarked
package io.betapoint.report.markup;

import org.jspecify.annotations.NullMarked;
