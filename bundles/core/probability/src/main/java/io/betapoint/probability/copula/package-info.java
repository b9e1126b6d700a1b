/** Copulas other than that of the correlations, which join groups of variables. */
@NullMarked
package io.betapoint.probability.copula;

import org.jspecify.annotations.NullMarked;
