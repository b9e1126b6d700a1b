/** Turns the text of a formula into a syntax tree, and checks its names, indices and loop bounds. */
@NullMarked
package io.betapoint.model.formula.parser;

import org.jspecify.annotations.NullMarked;
