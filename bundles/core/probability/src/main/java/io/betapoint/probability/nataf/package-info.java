/** The Nataf model: marginal distributions joined by a Gaussian copula. */
@NullMarked
package io.betapoint.probability.nataf;

import org.jspecify.annotations.NullMarked;
