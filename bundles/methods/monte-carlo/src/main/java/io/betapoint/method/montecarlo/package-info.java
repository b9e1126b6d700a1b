/** Monte Carlo simulation. */
@NullMarked
package io.betapoint.method.montecarlo;

import org.jspecify.annotations.NullMarked;
