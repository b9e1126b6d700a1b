/**
 * Splits a limit state at its choices into a system of failure modes. A <em>choice</em> is a {@code min}, {@code max},
 * {@code abs}, {@code if} or comparison whose outcome depends on an input.
 */
@NullMarked
package io.betapoint.model.formula.branch;

import org.jspecify.annotations.NullMarked;
