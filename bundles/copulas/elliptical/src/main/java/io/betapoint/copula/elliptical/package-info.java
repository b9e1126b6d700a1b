/** The copulas of the multivariate normal and Student distributions, with one correlation for all pairs. */
@NullMarked
package io.betapoint.copula.elliptical;

import org.jspecify.annotations.NullMarked;
