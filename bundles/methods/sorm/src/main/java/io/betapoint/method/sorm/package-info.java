/** Second-order formulas in the principal curvatures. */
@NullMarked
package io.betapoint.method.sorm;

import org.jspecify.annotations.NullMarked;
