/**
 * The formula language as a model. {@code parser} turns text into the syntax tree of {@code tree}, {@code bytecode}
 * compiles the tree for blocks of samples, {@code branch} splits it into failure modes, and this package joins them and
 * adds exact gradients.
 *
 * <p>A <em>part</em> is a named formula that later formulas may use. An expression <em>varies</em> if it depends on an
 * input, so that its value differs between samples.
 */
@NullMarked
package io.betapoint.model.formula;

import org.jspecify.annotations.NullMarked;
