/** A design-point search by sequential quadratic programming. */
@NullMarked
package io.betapoint.solver.sqp;

import org.jspecify.annotations.NullMarked;
