/** HTML and SVG in which text stays text. */
@NullMarked
package io.betapoint.report.markup;

import org.jspecify.annotations.NullMarked;
