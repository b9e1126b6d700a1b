/** The Hasofer-Lind-Rackwitz-Fiessler search. */
@NullMarked
package io.betapoint.solver.hlrf;

import org.jspecify.annotations.NullMarked;
