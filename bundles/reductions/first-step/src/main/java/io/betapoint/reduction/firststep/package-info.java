/** Reductions that rank the variables by the first step of a design-point search. */
@NullMarked
package io.betapoint.reduction.firststep;

import org.jspecify.annotations.NullMarked;
