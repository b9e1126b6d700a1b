/** The reduced space: the retained subspace, the real model within it, and the model of the remainder. */
@NullMarked
package io.betapoint.reduction.sketch.space;

import org.jspecify.annotations.NullMarked;
