/** A reduction for limit states in which many variables matter, but only through a few linear combinations. */
@NullMarked
package io.betapoint.reduction.subspace;

import org.jspecify.annotations.NullMarked;
